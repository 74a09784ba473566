/* Satisfiability and model counting for any CNF, by splitting on variables within a budget. */
#pragma once

#include "catalog/formula/formula.h"

/* Whether the clauses imply `cube` read as a clause, that is, cover it. On NO, `gap` (unless NULL)
 * becomes a part of the cube that meets no clause: its assignments are models. */
truth dpll_covers(const clause *clauses, int m, clause cube, budget *work, clause *gap);

/* The number of models over f's n variables. False if the budget ran out. f has a clause. */
bool dpll_count(const formula *f, budget *work, uint64_t *models);
