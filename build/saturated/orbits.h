/* The symmetry rule of docs/mathematics/saturated.md: of the sets of clauses that the automorphisms
 * of a formula map to each other, only one is tried. */
#pragma once

#include "build/saturated/small.h"

typedef struct {
    uint32_t automorphisms;
    /* nauty gives fewer generators than there are literals and clauses. */
    uint8_t generators[2 * SMALL_VARIABLES + SMALL_CLAUSES]
                      [SMALL_CLAUSES]; /* each clause's image */
    int generator_count;
    uint64_t met[(1 << SMALL_CLAUSES) / 64]; /* the sets in the orbits that have been claimed */
} set_orbits;

void set_orbits_begin(set_orbits *orbits, const small_class *class);

/* 0 if a set of this orbit has been claimed before. Otherwise the number of automorphisms that map
 * the set to itself. */
uint32_t set_orbits_claim(set_orbits *orbits, clause_set set);
