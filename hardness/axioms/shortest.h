/* The `search` engine on a formula with spare clauses: it chooses the axioms as well as the steps.
 * docs/mathematics/any-formula.md has the method and its proofs. It knows no store. */
#pragma once

#include "hardness/bounds_watch.h"
#include "hardness/search/search.h"

/* f is unsatisfiable, and reduced as by subformula_reduce. Lengths count only the used axioms.
 * Unless the limit is reached, the verdict depends only on f, whatever `jobs` is. If not even a
 * smallest tree was found, `upper` is 0; otherwise the verdict holds, whatever the outcome. */
search_outcome shortest_refutation(search *s, const formula *f, int jobs, bounds_watch watch,
                                   const limit *l, verdict *v);
