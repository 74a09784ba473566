/* Growing with AVX-512: a set of points in one register, and eight literals to a test. */
#include "build/saturated/grower.h"

#include <immintrin.h>

static inline unsigned occupied_words(point_set points) {
    return _mm512_test_epi64_mask((__m512i)points, (__m512i)points);
}

static inline literal_set span_within_words(const point_tables *t, point_set points) {
    /* Three exchanges leave the union of all the words in each of them. */
    __m512i bits = (__m512i)points;
    bits |= _mm512_shuffle_i64x2(bits, bits, _MM_SHUFFLE(1, 0, 3, 2));
    bits |= _mm512_shuffle_i64x2(bits, bits, _MM_SHUFFLE(2, 3, 0, 1));
    bits |= _mm512_shuffle_epi32(bits, _MM_PERM_BADC);
    literal_set low = _mm512_testn_epi64_mask(bits, _mm512_loadu_si512(&t->outside_bits[0]));
    literal_set high = _mm256_testn_epi64_mask(
        _mm512_castsi512_si256(bits), _mm256_loadu_si256((const void *)&t->outside_bits[8]));
    return low | high << 8;
}

#include "build/saturated/grow.h"

void grow_avx512(grower *g) {
    grow(g);
}
