/* Second opinions on the hardness of a minimally unsatisfiable formula. */
#pragma once

#include "catalog/formula/formula.h"

/* Tries every sequence of resolution steps. For up to about seven clauses. */
int brute_force_hardness(const formula *f);

/* The search over lemmas with only the subclause, sleep and two-uses rules and the counting bound,
 * on plain tables, for at most 11 variables and 64 clauses. It shares no code with the engine. Also
 * gives the nodes of a smallest tree. */
int plain_lemma_hardness(const formula *f, int *tree);

/* The same for refutations in which at most this many resolvents are used more than once. */
int plain_length_with_lemmas(const formula *f, int most);
