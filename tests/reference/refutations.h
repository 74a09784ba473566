/* Second opinions on the hardness of a minimally unsatisfiable formula. */
#pragma once

#include "catalog/formula/formula.h"

/* Tries every sequence of resolution steps. For up to about seven clauses. */
int brute_force_hardness(const formula *f);

/* The search over lemmas with rules 1 to 3 and the counting bound only, on plain tables, for at
 * most 10 variables and 64 clauses. It shares no code with the engine. Also gives the tree's nodes.
 */
int plain_lemma_hardness(const formula *f, int *tree);
