/* Growing for any processor, and the plain twin of the vector code. */
#include "build/saturated/grower.h"

static inline unsigned occupied_words(point_set points) {
    unsigned occupied = 0;
    for (int word = 0; word < POINT_WORDS; word++)
        occupied |= (unsigned)(points[word] != 0) << word;
    return occupied;
}

static inline literal_set span_within_words(const point_tables *t, point_set points) {
    uint64_t bits = 0;
    for (int word = 0; word < POINT_WORDS; word++)
        bits |= points[word];
    literal_set falsified = 0;
    for (int literal = 0; literal < 2 * WORD_VARIABLES; literal++)
        falsified |= (literal_set) !(bits & t->outside_bits[literal]) << literal;
    return falsified;
}

#include "build/saturated/grow.h"

void grow_scalar(grower *g) {
    grow(g);
}
