/* The search with AVX-512's full byte permutation and masks, on one block at a time. */
#include "hardness/search/lanes_x86.h"

static inline lanes lanes_pick(lanes a, lanes indexes) {
    return _mm256_permutexvar_epi8(indexes, a);
}

static inline uint32_t lanes_less(lanes a, lanes b) {
    return _mm256_cmplt_epu8_mask(a, b);
}

static inline lanes lanes_where_less(lanes a, lanes b, lanes value) {
    return _mm256_maskz_mov_epi8(lanes_less(a, b), value);
}

#include "hardness/search/lemmas.h"

const search_kernel SEARCH_AVX512 = {fill_root, explore};
