/* Growing with AVX2: a set of points in two registers, and four literals to a test. */
#include "build/saturated/grower.h"

#include <immintrin.h>

typedef union {
    point_set whole;
    __m256i halves[2];
} split_points;

/* Bit k: word k of the four is 0. */
static inline unsigned zero_words(__m256i words) {
    __m256i zero = _mm256_cmpeq_epi64(words, _mm256_setzero_si256());
    return (unsigned)_mm256_movemask_pd(_mm256_castsi256_pd(zero));
}

static inline unsigned occupied_words(point_set points) {
    split_points split = {points};
    return (zero_words(split.halves[0]) | zero_words(split.halves[1]) << 4) ^ 0xff;
}

static inline literal_set span_within_words(const point_tables *t, point_set points) {
    split_points split = {points};
    __m256i bits = split.halves[0] | split.halves[1];
    bits |= _mm256_permute4x64_epi64(bits, _MM_SHUFFLE(1, 0, 3, 2));
    bits |= _mm256_shuffle_epi32(bits, _MM_SHUFFLE(1, 0, 3, 2));
    literal_set falsified = 0;
    for (int literal = 0; literal < 2 * WORD_VARIABLES; literal += 4) {
        __m256i outside = _mm256_loadu_si256((const void *)&t->outside_bits[literal]);
        falsified |= zero_words(bits & outside) << literal;
    }
    return falsified;
}

#include "build/saturated/grow.h"

void grow_avx2(grower *g) {
    grow(g);
}
