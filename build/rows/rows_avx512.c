/* The search over rows with AVX-512: sixteen rows at once, four columns to a look-up. */
#include "build/rows/state.h"

#include <immintrin.h>

enum { NIBBLES = COLUMNS / 4 };

static inline size_t pick_balanced(const row_list *list, const uint32_t *weights, uint32_t open) {
    static const __mmask16 HAS[4] = {0xaaaa, 0xcccc, 0xf0f0, 0xff00};
    __m512i sums[NIBBLES] = {0}, closed = _mm512_set1_epi32((int)~open);
#pragma GCC unroll 20
    for (int i = 0; i < COLUMNS; i++)
        sums[i / 4] = _mm512_mask_add_epi32(sums[i / 4], HAS[i % 4], sums[i / 4],
                                            _mm512_set1_epi32((int)weights[i]));
    __m512i index = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    __m512i end = _mm512_set1_epi32((int)list->count);
    const uint32_t *pluses = list->plus, *minuses = list->minus;
    uint32_t *picks = list->picks;
    size_t count = 0;
    for (size_t at = 0, total = list->count; at < total; at += 16) {
        __m512i plus = _mm512_loadu_si512(pluses + at), minus = _mm512_loadu_si512(minuses + at);
        __m512i outside = (plus | minus) & closed, balance = _mm512_setzero_si512();
#pragma GCC unroll 5
        for (int k = 0; k < NIBBLES; k++) {
            balance = _mm512_add_epi32(balance, _mm512_permutexvar_epi32(plus, sums[k]));
            balance = _mm512_sub_epi32(balance, _mm512_permutexvar_epi32(minus, sums[k]));
            plus = _mm512_srli_epi32(plus, 4);
            minus = _mm512_srli_epi32(minus, 4);
        }
        __mmask16 good = _mm512_mask_cmpeq_epi32_mask(_mm512_cmplt_epi32_mask(index, end),
                                                      balance | outside, _mm512_setzero_si512());
        _mm512_storeu_si512(picks + count, _mm512_maskz_compress_epi32(good, index));
        count += (size_t)count_bits(good);
        index = _mm512_add_epi32(index, _mm512_set1_epi32(16));
    }
    return count;
}

#include "build/rows/rows.h"

void rows_search_avx512(enumerator *e, uint32_t *position) {
    search_unit(e, position);
}
