/* A refutation that is being worked on: each line with its clause and the number of its uses. */
#pragma once

#include "catalog/formula/long_refutation.h"

typedef struct {
    clause clause;
    int positive, negative; /* a step's premises, by the sign that the pivot has in them */
    int uses;               /* 0 for a line that the refutation does not need */
    int price;              /* roughly the lines that using it would add; 0 if it is in use */
} draft_line;

/* Zero-initialise it. If memory ran out, `lines.failed` says so. */
typedef struct {
    int axioms;
    /* The axioms in the formula's order, and steps after their premises. */
    VECTOR(draft_line) lines;
    int root;   /* the line of the empty clause, which counts as one use */
    int length; /* the lines in use */
} draft;

static inline uint64_t draft_pivot(const draft *d, const draft_line *step_line) {
    return d->lines.items[step_line->positive].clause.pos &
           d->lines.items[step_line->negative].clause.neg;
}

/* Leaves only the axioms. False if memory ran out. */
bool draft_reset(draft *d, const formula *f);

/* Appends the resolvent of two lines, for which there must be room, and returns its line. */
static inline int draft_add(draft *d, int positive, int negative) {
    draft_line *lines = d->lines.items;
    lines[d->lines.count] = (draft_line){
        clause_resolve(lines[positive].clause, lines[negative].clause), positive, negative, 0, 0};
    return (int)d->lines.count++;
}

/* Makes the line of an empty clause the root, and sets the uses, the prices and the length. */
void draft_set_root(draft *d, int root);

/* From a valid refutation, and back to one with the lines in use. False if memory ran out. */
bool draft_load(draft *d, const formula *f, const long_refutation *r);
bool draft_save(const draft *d, long_refutation *r);
