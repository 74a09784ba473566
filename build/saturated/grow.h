/* Grows the regular formulas of a seed: chooses a front among its clauses, widens the others into
 * a middle, and completes them with a back. docs/saturated.md defines these and proves each rule.
 *
 * The three grow_*.c files compile this, each after defining what points.h asks for. */
#pragma once

#include "build/saturated/backs.h"

/* Lists the widenings that come from removing literals of `removable` from `cube`, itself a
 * widening of the seed's clause `index`. The region rule is applied for every front at once. */
static void list_widenings(grower *g, const point_set *regions, int index, literal_set cube,
                           literal_set removable) {
    const small_formula *seed = g->seed;
    for (; removable; removable &= removable - 1) {
        widening w = {index, cube & ~only_literal(lowest_bit(removable)), 0};
        point_set points = points_of(&g->tables, w.cube);
        bool minimal = true;
        for (int i = 0; i < seed->m && minimal; i++) {
            if (i == index)
                continue;
            minimal = !no_points(regions[i] & ~points);
            if (span(&g->tables, regions[i] & ~points) == seed->clauses[i])
                w.spanned |= (clause_set)1 << i;
        }
        if (!minimal || count_bits(w.spanned) < 2)
            continue;
        assert(g->widening_count < MAX_WIDENINGS);
        g->widenings[g->widening_count++] = w;
        list_widenings(g, regions, index, w.cube, removable & (removable - 1));
    }
}

/* The middle so far. The front and the middle together always cover everything. */
typedef struct {
    cover_count middle;
    point_set shared; /* the points in two or more clauses of the front and the middle */
    clause_set widened;
} middle_step;

/* The degree rule. False if no back can meet it, here or after any more widening. */
static bool find_demand(const draft *d, demand *wanted) {
    int degree = count_bits(d->front) + d->back_size;
    literal_set all = literals_below(d->grower->seed->n), once = 0, twice = 0;
    *wanted = (demand){0};
    for (int k = 0; k < degree; k++)
        wanted->variables[k] = all;
    for (int i = 0; i < d->seed_size; i++) {
        *wanted = demand_after(wanted, d->clauses[i]);
        twice |= once & d->clauses[i];
        once |= d->clauses[i];
    }
    wanted->literals = all & ~twice;
    if (wanted->variables[d->back_size])
        return false;
    assert(once == all); /* a minimally unsatisfiable formula has no pure literal */
    return true;
}

static void find_backs(draft *d, const middle_step *step, const demand *wanted) {
    for (clause_set rest = d->middle; rest; rest &= rest - 1) {
        int i = lowest_bit(rest);
        d->own[i] = d->points[i] & ~step->middle.twice;
        d->front_regions[i] = d->points[i] & ~step->shared;
        if (span(d->tables, d->own[i]) != d->clauses[i]) /* the middle rule */
            return;
    }
    d->gap = ~step->middle.once;
    back_step first = {
        .index = d->seed_size, .left = d->back_size, .open = d->gap, .demand = *wanted};
    choose_back_clause(d, &first);
}

/* Whether the region rule and the middle rule allow this middle or a wider one. */
static inline bool middle_may_hold(const draft *d, const middle_step *step) {
    for (clause_set rest = step->widened; rest; rest &= rest - 1) {
        int i = lowest_bit(rest);
        if (span(d->tables, d->points[i] & ~step->middle.twice) != d->clauses[i])
            return false;
    }
    for (clause_set rest = d->front; rest; rest &= rest - 1) {
        int i = lowest_bit(rest);
        if (span(d->tables, d->points[i] & ~step->shared) != d->clauses[i])
            return false;
    }
    for (clause_set rest = d->middle; rest; rest &= rest - 1)
        if (no_points(d->points[lowest_bit(rest)] & ~step->shared))
            return false;
    return true;
}

/* Tries this middle, and those that widen later clauses too, by usable widenings from `first`. */
static void try_middles(draft *d, const middle_step *step, int first) {
    const grower *g = d->grower;
    demand wanted;
    if (!find_demand(d, &wanted))
        return;
    find_backs(d, step, &wanted);
    for (int at = first; at < g->usable_count; at++) {
        int i = g->usable[at].index;
        if (step->widened >> i & 1)
            continue;
        point_set narrow = d->points[i];
        d->clauses[i] = g->usable[at].cube;
        d->points[i] = points_of(d->tables, d->clauses[i]);
        point_set gained = d->points[i] & ~narrow;
        middle_step next = {step->middle, step->shared | gained,
                            step->widened | (clause_set)1 << i};
        cover_count_add(&next.middle, gained);
        if (middle_may_hold(d, &next))
            try_middles(d, &next, at + 1);
        d->clauses[i] = g->seed->clauses[i];
        d->points[i] = narrow;
    }
}

static void try_front(draft *d, clause_set front, point_set shared) {
    grower *g = d->grower;
    d->front = front;
    d->middle = (clause_set)bits_below(d->seed_size) & ~front;
    middle_step step = {.shared = shared};
    for (clause_set rest = d->middle; rest; rest &= rest - 1)
        cover_count_add(&step.middle, d->points[lowest_bit(rest)]);
    g->usable_count = 0;
    for (int at = 0; at < g->widening_count; at++) {
        widening w = g->widenings[at];
        if (front & ~w.spanned) /* the region rule; this also spares the front's own clauses */
            continue;
        point_set others = step.middle.twice | (step.middle.once & ~d->points[w.index]);
        if (span(d->tables, points_of(d->tables, w.cube) & ~others) == w.cube) /* middle rule */
            g->usable[g->usable_count++] = w;
    }
    try_middles(d, &step, 0);
}

static void grow(grower *g) {
    const small_formula *seed = g->seed;
    draft d = {
        .grower = g, .tables = &g->tables, .seed_size = seed->m, .back_size = g->m - seed->m};
    cover_count covered = {0};
    for (int i = 0; i < seed->m; i++) {
        d.clauses[i] = seed->clauses[i];
        d.points[i] = points_of(d.tables, seed->clauses[i]);
        cover_count_add(&covered, d.points[i]);
    }
    assert(no_points(~covered.once));

    point_set regions[SMALL_CLAUSES];
    for (int i = 0; i < seed->m; i++)
        regions[i] = d.points[i] & ~covered.twice;
    g->widening_count = 0;
    for (int i = 0; i < seed->m; i++)
        list_widenings(g, regions, i, seed->clauses[i], seed->clauses[i]);

    for (clause_set front = 0; front < bit_at(seed->m); front++)
        if (count_bits(front) >= 2 && count_bits(front) <= d.back_size)
            try_front(&d, front, covered.twice);
}
