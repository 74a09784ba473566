/* Lists the small unsatisfiable subsets of a formula, minimal or not. Each comes once, in an order
 * that depends only on the formula. docs/any-formula.md proves that none is missed. */
#pragma once

#include "catalog/formula/formula.h"

/* All 2^n assignments are looked at. */
enum { SUBSETS_MAX_VARIABLES = 16 };

enum { SUBSET_MAX_CLAUSES = 64 };

typedef struct {
    int count;
    uint16_t axioms[SUBSET_MAX_CLAUSES]; /* indexes into the formula, in no particular order */
} axiom_set;

/* Both return whether to go on. */
typedef struct {
    bool (*visit)(void *context, const axiom_set *found);
    bool (*poll)(void *context); /* about every millisecond */
    void *context;
} subset_visitor;

typedef struct subset_lister subset_lister;

/* f is unsatisfiable and within the limit on variables. NULL if memory is short. */
subset_lister *subset_lister_new(const formula *f);
void subset_lister_free(subset_lister *lister);

/* Visits those with at most `most` clauses. False if the visitor ended it. */
bool subsets_each(subset_lister *lister, int most, subset_visitor visitor);
