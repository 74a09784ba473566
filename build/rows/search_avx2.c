/* The search over rows with AVX2: the loops of search_scalar.c, eight entries at once. */
#include "build/rows/state.h"

#include <immintrin.h>

/* A permutation looks up the weight of three columns in each lane. */
enum { LANES = 8, TRIPLES = (COLUMNS + 2) / 3 };

static inline __m256i spread(uint32_t word) {
    return _mm256_set1_epi32((int)word);
}

static inline __m256i load(const uint32_t *words) {
    return _mm256_loadu_si256((const void *)words);
}

static inline unsigned first_lanes(size_t count) {
    return count >= LANES ? 0xff : (1u << count) - 1;
}

static inline unsigned equal_lanes(__m256i a, __m256i b) {
    return (unsigned)_mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpeq_epi32(a, b)));
}

/* The permutation that puts the chosen lanes first. Each bit is widened to a byte, and those bytes
 * are picked from the list 0, ..., 7. */
static inline __m256i chosen_first(unsigned chosen) {
    uint64_t bytes = _pdep_u64(chosen, 0x0101010101010101) * 0xff;
    return _mm256_cvtepu8_epi32(_mm_cvtsi64_si128((int64_t)_pext_u64(0x0706050403020100, bytes)));
}

static inline void store_permuted(uint32_t *to, __m256i permutation, __m256i words) {
    _mm256_storeu_si256((void *)to, _mm256_permutevar8x32_epi32(words, permutation));
}

static inline uint32_t filter_candidates(const candidate_list *from, const candidate_filter *filter,
                                         candidate_list *to) {
    const __m256i lanes_with_bit[3] = {_mm256_setr_epi32(0, -1, 0, -1, 0, -1, 0, -1),
                                       _mm256_setr_epi32(0, 0, -1, -1, 0, 0, -1, -1),
                                       _mm256_setr_epi32(0, 0, 0, 0, -1, -1, -1, -1)};
    __m256i sums[TRIPLES] = {0};
#pragma GCC unroll 20
    for (int i = 0; i < COLUMNS; i++)
        sums[i / 3] =
            _mm256_add_epi32(sums[i / 3], lanes_with_bit[i % 3] & spread(filter->weights[i]));
    __m256i finished = spread(~filter->unfinished), greatest = spread(filter->greatest_rank);
    const uint32_t *pluses = from->plus.items, *minuses = from->minus.items;
    const uint32_t *ranks = from->ranks.items;
    uint32_t *kept_pluses = to->plus.items, *kept_minuses = to->minus.items;
    size_t count = 0;
    for (size_t at = 0, total = from->count; at < total; at += LANES) {
        __m256i plus = load(pluses + at), minus = load(minuses + at);
        __m256i balance = _mm256_setzero_si256();
#pragma GCC unroll 7
        for (int k = 0; k < TRIPLES; k++) {
            __m256i gain = _mm256_permutevar8x32_epi32(sums[k], _mm256_srli_epi32(plus, 3 * k));
            __m256i loss = _mm256_permutevar8x32_epi32(sums[k], _mm256_srli_epi32(minus, 3 * k));
            balance = _mm256_add_epi32(balance, _mm256_sub_epi32(gain, loss));
        }
        __m256i faults =
            balance | ((plus | minus) & finished) | _mm256_cmpgt_epi32(load(ranks + at), greatest);
        unsigned pass = equal_lanes(faults, _mm256_setzero_si256()) & first_lanes(total - at);
        __m256i permutation = chosen_first(pass);
        store_permuted(kept_pluses + count, permutation, plus);
        store_permuted(kept_minuses + count, permutation, minus);
        count += (size_t)count_bits(pass);
    }
    to->count = count;
    uint32_t reached = 0;
    for (size_t k = 0; k < count; k++)
        reached |= kept_pluses[k] | kept_minuses[k];
    return reached;
}

static inline bool narrow_boxes(box_stack *boxes, size_t count, row r, size_t *end) {
    uint32_t *insides = boxes->inside.items, *meetings = boxes->meeting.items;
    size_t made = *end;
    unsigned factors = 0;
    for (size_t at = 0; at < count; at += LANES) {
        __m256i inside = load(insides + at) & spread(r.plus);
        __m256i meeting = load(meetings + at) & spread(~r.minus);
        __m256i after_lowest = inside & _mm256_sub_epi32(inside, spread(1));
        unsigned several =
            ~equal_lanes(after_lowest, _mm256_setzero_si256()) & first_lanes(count - at);
        factors |= several & equal_lanes(inside, meeting);
        __m256i permutation = chosen_first(several);
        store_permuted(insides + made, permutation, inside);
        store_permuted(meetings + made, permutation, meeting);
        made += (size_t)count_bits(several);
    }
    *end = made;
    return factors != 0;
}

#include "build/rows/search.h"

void search_unit_avx2(row_search *s, uint32_t *position) {
    search_unit(s, position);
}
