/* From a formula to what a record says of it, computed from scratch. */
#pragma once

#include "catalog/store/record.h"

/* Any formula: refuses what the catalog cannot hold, else gives the canonical form and its facts.
 * `lines` is as for formula_require_minimal. */
bool classify(const formula *f, const int *lines, formula *canonical, facts *known, failure *why);

/* For a formula that is said to be canonical already: refuses it if it is not. */
bool classify_canonical(const formula *f, facts *known, failure *why);

/* Whether bounds and a tree size can belong to one formula with m clauses. */
bool bounds_are_plausible(const facts *known, int m, failure *why);
