/* A number that changes with anything that a generator's stored units and positions mean. */
#pragma once

#include "build/generator.h"

typedef struct {
    size_t units;      /* of the whole level */
    uint64_t formulas; /* in the units that were run */
    uint64_t sum;      /* over those, of a hash of the id, the unit and the next position */
} split_fingerprint;

/* Runs the units whose number is 0 modulo `stride`, pausing wherever the generator lets it. Two
 * workers take turns, so that nothing but the position passes from one call to the next. Aborts if
 * a position fails to move forward. */
split_fingerprint fingerprint_split(const generator *g, generator_level level, size_t stride,
                                    simd_level simd);
