/* Reducible regular partitions, composed from irreducible ones by substitution. A second method
 * beside the row generator, from which it takes only the irreducible formulas.
 * docs/mathematics/composition.md has the proofs. */
#pragma once

#include "catalog/formula/formula.h"

enum { MOST_COMPOSED_CLAUSES = 15 };

typedef void composed_visitor(void *context, const formula *canonical);

/* Visits each reducible regular partition within both bounds once up to isomorphism, by rising m
 * and then n. Aborts if memory runs out. */
void compose_regular(int greatest_m, int greatest_deficiency, composed_visitor *visit,
                     void *context);
