/* Refutations of users' formulas, which may have millions of steps and so live on the heap. Their
 * lines are numbered as in refutation.h. The engines and the catalog keep to the plain struct. */
#pragma once

#include "catalog/formula/refutation.h"
#include "catalog/support/vector.h"

/* No longer one is returned, so that its clauses and its text fit in memory. One that is still to
 * be trimmed may have more. */
enum { MAX_LONG_STEPS = 4000000, MAX_UNTRIMMED_STEPS = 4 * MAX_LONG_STEPS };

typedef struct {
    int left, right;
} long_step;

/* Zero-initialise it, and set `axioms`. If memory ran out, `steps.failed` says so. */
typedef struct {
    int axioms;
    VECTOR(long_step) steps;
} long_refutation;

/* A clause, and the line of a refutation that holds it. */
typedef struct {
    clause clause;
    int line;
} derived_clause;

static inline int long_refutation_lines(const long_refutation *r) {
    return r->axioms + (int)r->steps.count;
}

/* Leaves it as if zero-initialised. */
void long_refutation_free(long_refutation *r);

/* Replaces its steps by those of a plain one. False if memory ran out. */
bool long_refutation_set(long_refutation *r, const refutation *from);

/* Appends a step and returns its line. -1 if there is no room, or if a premise is -1. */
int long_refutation_add(long_refutation *r, int left, int right);

/* Keeps the steps that line `root` depends on. False if memory ran out. */
bool long_refutation_trim(long_refutation *r, int root);

/* The clause on every line of a valid refutation, for the caller to free. NULL if memory ran out.
 */
clause *long_refutation_clauses(const formula *f, const long_refutation *r);

/* As refutation_used_axioms, refutation_used_length and refutation_check. */
int long_refutation_used_axioms(const formula *f, const long_refutation *r, bool *used);
int long_refutation_used_length(const formula *f, const long_refutation *r);
bool long_refutation_check(const formula *f, const long_refutation *r, failure *why);
