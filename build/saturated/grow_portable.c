/* Growing in portable vectors: a set of points in four of them, and two literals to a test. */
#include "build/saturated/grower.h"
#include "catalog/support/portable.h"

typedef union {
    point_set whole;
    u64x2 pairs[POINT_WORDS / 2];
} split_points;

static inline unsigned occupied_words(point_set points) {
    split_points split = {points};
    u64x2 empty = {0};
    for (int k = 0; k < POINT_WORDS / 2; k++)
        empty |= (u64x2)(split.pairs[k] == 0) & (u64x2){1u << 2 * k, 2u << 2 * k};
    return (unsigned)(empty[0] | empty[1]) ^ 0xff;
}

static inline literal_set span_within_words(const point_tables *t, point_set points) {
    split_points split = {points};
    u64x2 bits = split.pairs[0] | split.pairs[1] | split.pairs[2] | split.pairs[3], falsified = {0};
    bits |= (u64x2){bits[1], bits[0]};
    for (int literal = 0; literal < 2 * WORD_VARIABLES; literal += 2)
        falsified |= (u64x2)((bits & load_vector(&t->outside_bits[literal])) == 0) &
                     (u64x2){1u << literal, 2u << literal};
    return (literal_set)(falsified[0] | falsified[1]);
}

#include "build/saturated/grow.h"

void grow_portable(grower *g) {
    grow(g);
}
