/* The leading literals and clause colours of docs/mathematics/saturated.md: cheap invariants that
 * settle most choices without a canonical labelling. Isomorphisms preserve them. They decide which
 * unit holds a formula, so a change to them needs a new split number. */
#pragma once

#include "build/saturated/small.h"

typedef struct {
    literal_set leading;
    uint32_t colours[SMALL_CLAUSES];
} ranking;

/* For a formula in which each literal of its n > 0 variables occurs. */
void formula_rank(const small_formula *f, ranking *result);
