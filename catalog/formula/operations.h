/* The paper's ways to make a formula from another. Each takes a formula without repeated clauses
 * and leaves one. Variables keep their numbers, so some may no longer occur, and no clause may be
 * left. DP-reduction is in formula.h. After a failure f is of no use. */
#pragma once

#include "catalog/formula/formula.h"
#include "catalog/support/failure.h"

/* Makes the literals of `assignment` true. */
void formula_restrict(formula *f, clause assignment);

/* Replaces clause i by its two extensions on v, which it must lack. v = n is a new variable. */
bool formula_split(formula *f, int i, int v, failure *why);

/* Replaces clause i by its unions with the clauses of g, whose variable v becomes f's n + v. */
bool formula_substitute(formula *f, int i, const formula *g, failure *why);

/* Adds literals to the clauses of a minimally unsatisfiable formula for as long as it stays
 * unsatisfiable: to the first clause first, by rising variables. False if the budget ran out. */
bool formula_saturate(formula *f, budget *work);

/* Where a variable goes under an isomorphism. */
typedef struct {
    int variable;
    bool flipped;
} variable_image;

/* On YES, images[v] has the place in g of each variable of f. UNKNOWN if labelling is too costly.
 */
truth formula_isomorphism(const formula *f, const formula *g, variable_image *images);
