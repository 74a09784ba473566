/* The clauses that an assignment falsifies are its correction set. A set of clauses is
 * unsatisfiable exactly if it meets every correction set. */
#pragma once

#include "catalog/formula/formula.h"

/* All 2^n assignments are looked at. */
enum { CORRECTIONS_MAX_VARIABLES = 16 };

/* Sets of clauses are bit sets of `words` words. */
typedef struct {
    int m;
    size_t words, count;
    uint64_t *sets; /* the smallest first; most that contain another are left out */
} correction_sets;

/* f is unsatisfiable and within the limit above. False if memory is short. Release with
 * corrections_free in any case. */
bool corrections_find(correction_sets *c, const formula *f);
void corrections_free(correction_sets *c);

static inline const uint64_t *correction_at(const correction_sets *c, size_t index) {
    return c->sets + index * c->words;
}
