/* The search over rows with AVX2: eight rows at once, three columns to a look-up. */
#include "build/rows/state.h"

#include <immintrin.h>

enum { TRIPLES = (COLUMNS + 2) / 3 };

static inline size_t pick_balanced(const row_list *list, const uint32_t *weights, uint32_t open) {
    const __m256i has[3] = {_mm256_setr_epi32(0, -1, 0, -1, 0, -1, 0, -1),
                            _mm256_setr_epi32(0, 0, -1, -1, 0, 0, -1, -1),
                            _mm256_setr_epi32(0, 0, 0, 0, -1, -1, -1, -1)};
    __m256i sums[TRIPLES] = {0}, closed = _mm256_set1_epi32((int)~open);
#pragma GCC unroll 20
    for (int i = 0; i < COLUMNS; i++)
        sums[i / 3] =
            _mm256_add_epi32(sums[i / 3], has[i % 3] & _mm256_set1_epi32((int)weights[i]));
    size_t count = 0;
    for (size_t at = 0; at < list->count; at += 8) {
        __m256i plus = _mm256_loadu_si256((const void *)(list->plus + at));
        __m256i minus = _mm256_loadu_si256((const void *)(list->minus + at));
        __m256i outside = (plus | minus) & closed, balance = _mm256_setzero_si256();
#pragma GCC unroll 7
        for (int k = 0; k < TRIPLES; k++) {
            balance = _mm256_add_epi32(balance, _mm256_permutevar8x32_epi32(sums[k], plus));
            balance = _mm256_sub_epi32(balance, _mm256_permutevar8x32_epi32(sums[k], minus));
            plus = _mm256_srli_epi32(plus, 3);
            minus = _mm256_srli_epi32(minus, 3);
        }
        __m256i good = _mm256_cmpeq_epi32(balance | outside, _mm256_setzero_si256());
        uint64_t lanes = (unsigned)_mm256_movemask_ps(_mm256_castsi256_ps(good));
        for (lanes &= bits_below((int)(list->count - at)); lanes; lanes &= lanes - 1)
            list->picks[count++] = (uint32_t)at + (uint32_t)lowest_bit(lanes);
    }
    return count;
}

#include "build/rows/rows.h"

void rows_search_avx2(enumerator *e, uint32_t *position) {
    search_unit(e, position);
}
