/* Resolution refutations and their independent checker.
 *
 * Lines 0..m-1 are the axioms in the formula's order, and step i derives line m + i. A step names
 * only its premises, so a refutation is unaffected by renaming and flipping variables. */
#pragma once

#include "catalog/formula/formula.h"
#include "catalog/support/failure.h"

enum { MAX_STEPS = 8192, MAX_LINES = MAX_CLAUSES + MAX_STEPS };

typedef struct {
    uint16_t left, right;
} step;

/* Large, like a formula: pass it by pointer and copy it with refutation_copy. */
typedef struct {
    int axioms, count;
    step steps[MAX_STEPS];
} refutation;

/* All its lines. That is the paper's length if every axiom is used, as in any refutation of a
 * minimally unsatisfiable formula; else see refutation_used_length. */
static inline int refutation_length(const refutation *r) {
    return r->axioms + r->count;
}

/* Every clause of a minimally unsatisfiable formula is used, and a step joins only two parts. */
static inline int hardness_floor(int m) {
    return 2 * m - 1;
}

/* What reusing derived clauses gains. A tree with t nodes has (t - 1) / 2 resolvents. */
static inline int hardness_saving(int m, int tree, int hardness) {
    return m + (tree - 1) / 2 - hardness;
}

void refutation_copy(refutation *to, const refutation *from);

/* Appends a step and returns its line, or -1 if there is no room. */
int refutation_add(refutation *r, int left, int right);

/* Keeps the steps that line `root` depends on. */
void refutation_trim(refutation *r, int root);

/* Replaces each axiom i by axiom position[i]. */
void refutation_move_axioms(refutation *r, const int *position);

/* Counts the axioms that a valid refutation uses, and marks them in used[0..m) unless that is NULL.
 * One without steps uses the first empty clause. */
int refutation_used_axioms(const formula *f, const refutation *r, bool *used);

/* The paper's length: the used axioms and the resolvents. */
static inline int refutation_used_length(const formula *f, const refutation *r) {
    return refutation_used_axioms(f, r, NULL) + r->count;
}

/* Accepts r only if every step resolves two earlier lines and the last resolvent is empty, or, if
 * there is no step, some axiom is. */
bool refutation_check(const formula *f, const refutation *r, failure *why);
