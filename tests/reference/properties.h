/* The paper's definitions, tried assignment by assignment and subset by subset. For tiny formulas.
 */
#pragma once

#include "catalog/formula/formula.h"

uint64_t plain_models(const formula *f);
bool plain_is_minimal(const formula *f);
bool plain_is_saturated(const formula *f);

/* The number of factors with more than one clause and fewer than all. */
int plain_factor_count(const formula *f);
bool plain_is_strongly_irreducible(const formula *f);

/* Also gives each variable's orbit as a set. */
uint64_t plain_automorphisms(const formula *f, uint64_t *orbits);
