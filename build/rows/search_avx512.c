/* The search over rows with AVX-512: the loops of search_scalar.c, sixteen entries at once. */
#include "build/rows/state.h"

#include <immintrin.h>

/* A permutation looks up the weight of four columns in each lane. */
enum { LANES = 16, NIBBLES = COLUMNS / 4 };

static inline __m512i spread(uint32_t word) {
    return _mm512_set1_epi32((int)word);
}

static inline __mmask16 first_lanes(size_t count) {
    return (__mmask16)(count >= LANES ? 0xffff : (1u << count) - 1);
}

/* Writes the chosen lanes side by side, and anything after them. */
static inline void store_chosen(uint32_t *to, __mmask16 chosen, __m512i words) {
    _mm512_storeu_si512(to, _mm512_mask_compress_epi32(words, chosen, words));
}

static inline uint32_t filter_candidates(const candidate_list *from, const candidate_filter *filter,
                                         candidate_list *to) {
    static const __mmask16 LANES_WITH_BIT[4] = {0xaaaa, 0xcccc, 0xf0f0, 0xff00};
    __m512i sums[NIBBLES] = {0};
#pragma GCC unroll 20
    for (int i = 0; i < COLUMNS; i++)
        sums[i / 4] = _mm512_mask_add_epi32(sums[i / 4], LANES_WITH_BIT[i % 4], sums[i / 4],
                                            spread(filter->weights[i]));
    __m512i finished = spread(~filter->unfinished), greatest = spread(filter->greatest_rank);
    __m512i reached = _mm512_setzero_si512();
    const uint32_t *pluses = from->plus.items, *minuses = from->minus.items;
    const uint32_t *ranks = from->ranks.items;
    uint32_t *kept_pluses = to->plus.items, *kept_minuses = to->minus.items;
    size_t count = 0;
    for (size_t at = 0, total = from->count; at < total; at += LANES) {
        __m512i plus = _mm512_loadu_si512(pluses + at), minus = _mm512_loadu_si512(minuses + at);
        __m512i balance = _mm512_setzero_si512();
#pragma GCC unroll 5
        for (unsigned k = 0; k < NIBBLES; k++) {
            __m512i gain = _mm512_permutexvar_epi32(_mm512_srli_epi32(plus, 4 * k), sums[k]);
            __m512i loss = _mm512_permutexvar_epi32(_mm512_srli_epi32(minus, 4 * k), sums[k]);
            balance = _mm512_add_epi32(balance, _mm512_sub_epi32(gain, loss));
        }
        __m512i faults = balance | ((plus | minus) & finished);
        __mmask16 pass = _mm512_mask_cmple_epi32_mask(first_lanes(total - at),
                                                      _mm512_loadu_si512(ranks + at), greatest);
        pass = _mm512_mask_testn_epi32_mask(pass, faults, faults);
        store_chosen(kept_pluses + count, pass, plus);
        store_chosen(kept_minuses + count, pass, minus);
        reached = _mm512_mask_or_epi32(reached, pass, reached, plus | minus);
        count += (size_t)count_bits(pass);
    }
    to->count = count;
    return (uint32_t)_mm512_reduce_or_epi32(reached);
}

static inline bool narrow_boxes(box_stack *boxes, size_t count, row r, size_t *end) {
    uint32_t *insides = boxes->inside.items, *meetings = boxes->meeting.items;
    size_t made = *end;
    unsigned factors = 0;
    for (size_t at = 0; at < count; at += LANES) {
        __mmask16 present = first_lanes(count - at);
        __m512i inside = _mm512_maskz_loadu_epi32(present, insides + at) & spread(r.plus);
        __m512i meeting = _mm512_maskz_loadu_epi32(present, meetings + at) & spread(~r.minus);
        __mmask16 several = _mm512_test_epi32_mask(inside, _mm512_sub_epi32(inside, spread(1)));
        factors |= _mm512_mask_cmpeq_epi32_mask(several, inside, meeting);
        store_chosen(insides + made, several, inside);
        store_chosen(meetings + made, several, meeting);
        made += (size_t)count_bits(several);
    }
    *end = made;
    return factors != 0;
}

#include "build/rows/search.h"

void search_unit_avx512(row_search *s, uint32_t *position) {
    search_unit(s, position);
}
