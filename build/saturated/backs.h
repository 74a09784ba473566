/* The last step of growing: all the backs that complete a front and a middle. Part of grow.h. */
#pragma once

#include "build/saturated/seed_rule.h"

/* A formula in the making. Its clauses are written without the new variable. */
typedef struct {
    grower *grower;
    const point_tables *tables;
    int seed_size, back_size;
    clause_set front, middle;
    literal_set clauses[SMALL_CLAUSES]; /* the seed's, widened in the middle; then the back */
    point_set points[SMALL_CLAUSES];    /* of each of them */

    /* Set for each middle, before its backs are sought. */
    point_set gap;                          /* what it leaves uncovered */
    point_set own[SMALL_CLAUSES];           /* the region of each of its clauses within it */
    point_set front_regions[SMALL_CLAUSES]; /* and their regions once the front is added */

    literal_set pivots[SMALL_CLAUSES]; /* the point that each back clause was chosen to cover */
} draft;

/* What the degree rule asks of the back clauses to come. */
typedef struct {
    literal_set
        variables[SMALL_CLAUSES]; /* [k]: those, in both signs, that more than k must have */
    literal_set literals;         /* those that one of them must have */
} demand;

static inline demand demand_after(const demand *before, literal_set cube) {
    demand after;
    literal_set variables = both_signs(cube);
    for (int k = 0; k + 1 < SMALL_CLAUSES; k++)
        after.variables[k] = before->variables[k + 1] | (before->variables[k] & ~variables);
    after.variables[SMALL_CLAUSES - 1] = before->variables[SMALL_CLAUSES - 1] & ~variables;
    after.literals = before->literals & ~cube;
    return after;
}

/* The region rule, for the middle and the back clauses before index `end`. */
static inline bool regions_hold(const draft *d, int end, const cover_count *back) {
    for (int i = d->seed_size; i < end; i++)
        if (span(d->tables, d->points[i] & d->gap & ~back->twice) != d->clauses[i])
            return false;
    for (clause_set rest = d->middle; rest; rest &= rest - 1) {
        int i = lowest_bit(rest);
        point_set back_region = d->own[i] & ~back->once;
        if (no_points(back_region) ||
            span(d->tables, back_region | d->front_regions[i]) != d->clauses[i])
            return false;
    }
    return true;
}

static void finish_draft(const draft *d) {
    int added = 2 * d->grower->seed->n;
    small_formula f = {.n = d->grower->seed->n + 1, .m = d->grower->m};
    for (int i = 0; i < f.m; i++) {
        f.clauses[i] = d->clauses[i];
        if (i >= d->seed_size)
            f.clauses[i] |= only_literal(negation(added));
        else if (d->front >> i & 1)
            f.clauses[i] |= only_literal(added);
    }
    keep_if_of_seed(d->grower, &f);
}

/* The pivot rule: of the back clauses through a pivot, the least is placed first. */
static inline bool is_in_pivot_order(const draft *d, int index, literal_set cube) {
    for (int i = d->seed_size; i < index; i++)
        if (!(cube & ~d->pivots[i]) && cube < d->clauses[i])
            return false;
    return true;
}

/* The choice of the back clause at `index`, which is not the last. */
typedef struct {
    int index, left; /* `left` counts it and those after it */
    cover_count back;
    point_set open; /* the part of the gap that is still uncovered */
    demand demand;
} back_step;

static void choose_back_clause(draft *d, const back_step *step);

/* Places the last two clauses, of which the second is the span of what the first leaves open. */
static inline void try_last_pair(draft *d, const back_step *step, literal_set cube,
                                 point_set points, literal_set last) {
    const demand *wanted = &step->demand;
    if (wanted->literals & ~(cube | last) || wanted->variables[0] & ~both_signs(cube | last))
        return;
    int index = step->index;
    d->clauses[index] = cube;
    d->points[index] = points;
    d->clauses[index + 1] = last;
    d->points[index + 1] = points_of(d->tables, last);
    cover_count back = step->back;
    cover_count_add(&back, points);
    cover_count_add(&back, d->points[index + 1]);
    if (regions_hold(d, index + 2, &back) && is_in_pivot_order(d, index, cube) &&
        is_in_pivot_order(d, index + 1, last))
        finish_draft(d);
}

static void try_back_clause(draft *d, const back_step *step, literal_set cube, point_set points) {
    if (!is_in_pivot_order(d, step->index, cube))
        return;
    back_step next = {step->index + 1, step->left - 1, step->back, step->open & ~points,
                      demand_after(&step->demand, cube)};
    d->clauses[step->index] = cube;
    d->points[step->index] = points;
    cover_count_add(&next.back, points);
    if (!no_points(next.open) && regions_hold(d, next.index, &next.back))
        choose_back_clause(d, &next);
}

/* Tries a clause through the pivot that is the span of the open points in it, and then each longer
 * one that adds only literals of `addable`. Each is reached once, by adding its literals in order.
 */
static void try_back_clauses(draft *d, const back_step *step, literal_set cube,
                             literal_set addable) {
    point_set points = points_of(d->tables, cube);
    if (step->left > 2) {
        try_back_clause(d, step, cube, points);
    } else if (!no_points(step->open & ~points)) {
        /* The last-clause rule: a longer clause here only makes the last one shorter. */
        literal_set last = span(d->tables, step->open & ~points);
        if (step->demand.variables[1] & ~both_signs(last) ||
            no_points(step->open & ~points_of(d->tables, last)))
            return;
        try_last_pair(d, step, cube, points, last);
    }
    for (literal_set rest = addable & ~cube; rest; rest &= rest - 1) {
        literal_set with_next = cube | only_literal(lowest_bit(rest));
        literal_set longer = span(d->tables, step->open & points_of(d->tables, with_next));
        if (!(longer & ~cube & ~rest))
            try_back_clauses(d, step, longer, rest);
    }
}

static void choose_back_clause(draft *d, const back_step *step) {
    assert(step->left >= 2 && !no_points(step->open));
    if (step->demand.variables[step->left]) /* the degree rule */
        return;
    literal_set pivot = first_point(d->tables, step->open) & literals_below(d->grower->seed->n);
    literal_set forced = pivot & step->demand.variables[step->left - 1];
    d->pivots[step->index] = pivot;
    try_back_clauses(d, step, span(d->tables, step->open & points_of(d->tables, forced)), pivot);
}
