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
    int size, left;    /* the clauses placed, and the back clauses still to come */
    clause_set fixed;  /* the middle clauses that will not be widened any more */
    clause_set shrunk; /* those of the front and the back whose regions are new here */
    literal_set step;  /* the cube that was widened or placed last; at the root, the whole cube */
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

/* The region rule for a middle clause, given the points of the other middle clauses. It has no
 * branch, as the answer is hard to predict. */
static inline bool middle_clause_holds(const draft *d, const node *at, literal_set cube,
                                       point_set front_region, point_set others) {
    point_set back_region = points_of(d->tables, cube) & ~others & ~at->back.once;
    bool in_front = !no_points(front_region), in_back = !no_points(back_region);
    return in_front & in_back & (span(d->tables, front_region | back_region) == cube);
}

/* The region of a clause of the front or of the back. */
static inline point_set outer_region(const draft *d, const node *at, int i) {
    return d->points[i] & ~(i < d->seed_size ? at->shared : at->middle.once | at->back.twice);
}

static inline clause_set back_clauses(const draft *d, const node *at) {
    return (clause_set)(bits_below(at->size) & ~bits_below(d->seed_size));
}

/* Those of some clauses of the front and the back that have any of these points in their region. */
static inline clause_set regions_meeting(const draft *d, const node *at, clause_set clauses,
                                         point_set points) {
    clause_set meeting = 0;
    for (; clauses; clauses &= clauses - 1) {
        int i = lowest_bit(clauses);
        meeting |= (clause_set)!no_points(outer_region(d, at, i) & points) << i;
    }
    return meeting;
}

/* The region rule for some clauses of the back. */
static inline bool back_holds(const draft *d, const node *at, clause_set clauses) {
    for (; clauses; clauses &= clauses - 1) {
        int i = lowest_bit(clauses);
        if (span(d->tables, outer_region(d, at, i)) != d->clauses[i])
            return false;
    }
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

/* The three functions below take a set of up to 64 widenings of a list, and return a part of it.
 * They neither branch on a widening nor store anything, so the processor works on several at once.
 */

/* Those of clauses that are not fixed, and that the degree rule allows. */
static inline uint64_t spare_widenings(const draft *d, const node *at, const widening *list,
                                       int count) {
    /* A literal must still occur once afterwards, and twice if no back clause is to come. */
    literal_set spare =
        at->degrees.above[d->degree - at->left] & at->occurrences.above[at->left ? 1 : 2];
    uint64_t kept = 0;
    for (int k = count; k-- > 0;) {
        widening w = list[k];
        kept += kept + !((at->fixed >> w.index & 1) | (d->clauses[w.index] & ~w.cube & ~spare));
    }
    return kept;
}

/* Those after which clause i, of the front or the back, obeys the region rule. */
static inline uint64_t harmless_widenings(const draft *d, const node *at, int i,
                                          const widening *list, uint64_t set) {
    point_set region = outer_region(d, at, i);
    for (uint64_t rest = set; rest; rest &= rest - 1) {
        point_set left_over = region & ~points_of(d->tables, list[lowest_bit(rest)].cube);
        set ^= (uint64_t)(span(d->tables, left_over) != d->clauses[i]) << lowest_bit(rest);
    }
    return set;
}

/* Those that obey the region rule themselves. One that the last step does not meet still does. */
static inline uint64_t spanned_widenings(const draft *d, const node *at, const widening *list,
                                         int count, uint64_t set) {
    literal_set clashing = both_signs(at->step) & ~at->step;
    uint64_t meeting = 0;
    for (int k = count; k-- > 0;)
        meeting += meeting + !(list[k].cube & clashing);
    for (uint64_t rest = set & meeting; rest; rest &= rest - 1) {
        widening w = list[lowest_bit(rest)];
        point_set narrow = d->points[w.index];
        point_set others = at->middle.twice | (at->middle.once & ~narrow);
        bool holds = middle_clause_holds(d, at, w.cube, narrow & ~at->shared, others);
        set ^= (uint64_t)!holds << lowest_bit(rest);
    }
    return set;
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
