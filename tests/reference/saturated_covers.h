/* A plain generator of saturated formulas. It shares no code with build/saturated/. */
#pragma once

#include "catalog/formula/formula.h"

/* Calls `found` at least once for each class with exactly n <= 6 variables and m clauses. */
void plain_saturated_formulas(int n, int m, void (*found)(void *context, const formula *f),
                              void *context);
