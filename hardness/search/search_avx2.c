/* The search with AVX2, whose byte shuffle sees only half a block at a time. */
#include "hardness/search/lanes_x86.h"

static inline lanes lanes_pick(lanes a, lanes indexes) {
    lanes low = _mm256_shuffle_epi8(_mm256_permute2x128_si256(a, a, 0x00), indexes);
    lanes high = _mm256_shuffle_epi8(_mm256_permute2x128_si256(a, a, 0x11), indexes);
    return _mm256_blendv_epi8(low, high, _mm256_slli_epi16(indexes, 3));
}

static inline lanes lanes_at_least(lanes a, lanes b) {
    return _mm256_cmpeq_epi8(lanes_min(a, b), b);
}

static inline uint32_t lanes_less(lanes a, lanes b) {
    return ~(uint32_t)_mm256_movemask_epi8(lanes_at_least(a, b));
}

static inline lanes lanes_where_less(lanes a, lanes b, lanes value) {
    return _mm256_andnot_si256(lanes_at_least(a, b), value);
}

#include "hardness/search/lemmas.h"

const search_kernel SEARCH_AVX2 = {fill_root, explore};
