/* Symmetries of a formula: ways to rename and flip its variables that map it to itself. */
#pragma once

#include "hardness/search/goal.h"
#include "hardness/search/grid.h"

/* The symmetry rule holds for any set of symmetries, so a large group is simply cut short. */
enum { MAX_LISTED_SYMMETRIES = 1024 };

/* The image of each literal. Literals are numbered as in literal_bits. */
typedef struct {
    uint8_t images[2 * GRID_MAX_VARIABLES];
} renaming;

enum { NEGATED = GRID_MAX_VARIABLES }; /* a literal's number XOR this is its negation's */

static inline void renaming_map(renaming *r, int literal, int image) {
    r->images[literal] = (uint8_t)image;
    r->images[literal ^ NEGATED] = (uint8_t)(image ^ NEGATED);
}

typedef struct {
    int count;
    renaming items[MAX_LISTED_SYMMETRIES];
} symmetries;

/* Lists symmetries other than the identity: all of them, unless there are too many or they are
 * hard to find. The list depends only on f, which has at most 16 variables and 64 clauses. */
void symmetries_find(const formula *f, symmetries *found);

static inline clause symmetry_apply(const renaming *r, clause c) {
    uint32_t image = 0;
    for (uint32_t rest = literal_bits(c); rest; rest &= rest - 1)
        image |= 1u << r->images[lowest_bit(rest)];
    return cube_of_bits(image);
}
