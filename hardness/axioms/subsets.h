/* Lists the small unsatisfiable subsets of a formula, minimal or not. Each comes once, in an order
 * that depends only on the formula. docs/mathematics/any-formula.md proves that none is missed. */
#pragma once

#include "hardness/axioms/corrections.h"

enum { SUBSET_MAX_CLAUSES = 64 };

typedef struct {
    int count;
    uint16_t axioms[SUBSET_MAX_CLAUSES]; /* indexes into the formula, in no particular order */
} axiom_set;

typedef struct {
    /* These two return whether to go on. */
    bool (*visit)(void *context, const axiom_set *found);
    bool (*poll)(void *context); /* about every millisecond */
    /* The listing falls into shares, a few thousand if it is long, which are the same each time.
     * This is asked before each, and returns whether to list it. So threads can divide the work. */
    bool (*wants_share)(void *context);
    void *context;
} subset_visitor;

typedef enum { LISTING_COMPLETE, LISTING_STOPPED, LISTING_NO_MEMORY } listing_outcome;

/* Visits those with at most `most` clauses. Safe on several threads. */
listing_outcome subsets_each(const correction_sets *corrections, int most, subset_visitor visitor);
