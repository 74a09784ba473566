/* A regular formula in the making, and the rules that it must obey. Part of grow.h. */
#pragma once

#include "build/saturated/points.h"

/* above[k] has the literals that are counted more than k times. */
typedef struct {
    literal_set above[SMALL_CLAUSES + 1];
} tally;

static inline void tally_add(tally *counts, literal_set literals) {
    for (int k = SMALL_CLAUSES - 1; k > 0; k--)
        counts->above[k] |= counts->above[k - 1] & literals;
    counts->above[0] |= literals;
}

static inline void tally_remove(tally *counts, literal_set literals) {
    for (int k = 0; k < SMALL_CLAUSES; k++)
        counts->above[k] = counts->above[k + 1] | (counts->above[k] & ~literals);
}

/* What the search changes in place and then restores. Clauses lack the new variable. */
typedef struct {
    grower *grower;
    const point_tables *tables;
    literal_set all_literals;
    int seed_size;
    int degree; /* of the new variable */
    clause_set front, middle;
    literal_set clauses[SMALL_CLAUSES]; /* the seed's, widened in the middle; then the back */
    point_set points[SMALL_CLAUSES];    /* of each of them */
    literal_set pivots[SMALL_CLAUSES];  /* the point that each back clause was chosen to cover */
} draft;

/* What each node of the search has for itself. */
typedef struct {
    point_set shared; /* the points in two or more clauses of the front and the middle */
    cover_count middle, back;
    int size, left;             /* the clauses placed, and the back clauses still to come */
    clause_set fixed;           /* the middle clauses that will not be widened any more */
    tally occurrences, degrees; /* a degree is counted for both literals of the variable */
    widening *usable;           /* the widenings that may still be chosen */
    int usable_count;
} node;

/* The points that the back, or a widening, has yet to cover. */
static inline point_set open_points(const node *at) {
    return ~(at->middle.once | at->back.once);
}

/* The degree rule: the literals of the variables that would fall short with `more` more clauses. */
static inline literal_set short_variables(const draft *d, const node *at, int more) {
    return d->all_literals & ~at->degrees.above[d->degree - more - 1];
}

/* Likewise the literals that would not occur twice. None of them can vanish, as the front and the
 * middle are minimally unsatisfiable. */
static inline literal_set short_literals(const draft *d, const node *at, int more) {
    return more > 0 ? 0 : d->all_literals & ~at->occurrences.above[1];
}

/* The region rule for a middle clause, given the points of the other middle clauses. */
static inline bool middle_clause_holds(const draft *d, const node *at, literal_set cube,
                                       point_set front_region, point_set others) {
    point_set back_region = points_of(d->tables, cube) & ~others & ~at->back.once;
    return !no_points(front_region) && !no_points(back_region) &&
           span(d->tables, front_region | back_region) == cube;
}

/* The region rule for the front and the back, were the middle to gain these points. */
static inline bool front_and_back_hold(const draft *d, const node *at, point_set gained) {
    point_set taken = at->shared | gained;
    for (clause_set rest = d->front; rest; rest &= rest - 1) {
        int i = lowest_bit(rest);
        if (span(d->tables, d->points[i] & ~taken) != d->clauses[i])
            return false;
    }
    taken = at->middle.once | at->back.twice | gained;
    for (int i = d->seed_size; i < at->size; i++)
        if (span(d->tables, d->points[i] & ~taken) != d->clauses[i])
            return false;
    return true;
}

/* The region rule for some middle clauses that stay as they are. */
static inline bool fixed_clauses_hold(const draft *d, const node *at, clause_set fixed) {
    for (; fixed; fixed &= fixed - 1) {
        int i = lowest_bit(fixed);
        if (!middle_clause_holds(d, at, d->clauses[i], d->points[i] & ~at->shared,
                                 at->middle.twice))
            return false;
    }
    return true;
}

/* Whether the degree rule and the region rule allow a widening as the next step. */
static inline bool widening_is_usable(const draft *d, const node *at, widening w) {
    if (at->fixed >> w.index & 1)
        return false;
    /* A literal must still occur once afterwards, and twice if no back clause is to come. */
    literal_set spare =
        at->degrees.above[d->degree - at->left] & at->occurrences.above[at->left ? 1 : 2];
    if (d->clauses[w.index] & ~w.cube & ~spare)
        return false;
    point_set narrow = d->points[w.index];
    point_set others = at->middle.twice | (at->middle.once & ~narrow);
    return middle_clause_holds(d, at, w.cube, narrow & ~at->shared, others) &&
           front_and_back_hold(d, at, points_of(d->tables, w.cube) & ~narrow);
}

/* The last-clause rule: whether a last back clause within these literals can meet the degree rule,
 * after a last but one that is `before`. Give no literals for `before` if there is none. */
static inline bool last_clause_suffices(const draft *d, const node *at, literal_set before,
                                        literal_set last) {
    return !(short_literals(d, at, 0) & ~(before | last)) &&
           !(short_variables(d, at, 0) & ~both_signs(before | last));
}

/* The pivot rule: of the back clauses through a pivot, the least is placed first. */
static inline bool is_in_pivot_order(const draft *d, const node *at, literal_set cube) {
    for (int i = d->seed_size; i < at->size; i++)
        if (!(cube & ~d->pivots[i]) && cube < d->clauses[i])
            return false;
    return true;
}
