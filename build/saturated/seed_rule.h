/* The seed rule of docs/mathematics/saturated.md, which keeps a formula under one seed only. Part
 * of grow.h. */
#pragma once

#include <assert.h>

#include "build/saturated/points.h"
#include "build/saturated/ranking.h"

/* Removes a variable, which must not occur, from the numbering. */
static inline literal_set without_variable(literal_set cube, int v) {
    return (cube & literals_below(v)) | (cube >> 2 & ~literals_below(v));
}

/* The region of clause i among all the clauses of f. */
static point_set region_in(const point_tables *t, const small_formula *f, int i) {
    point_set region = points_of(t, f->clauses[i]);
    for (int other = 0; other < f->m; other++)
        if (other != i)
            region &= ~points_of(t, f->clauses[other]);
    return region;
}

/* Makes a literal false, and then saturates: each clause in turn becomes the span of its region,
 * by rising colour and then index. Returns whether the colours alone decided the order. */
static bool saturated_restriction(const point_tables *t, const small_formula *f,
                                  const ranking *ranks, int literal, small_formula *result) {
    uint32_t colours[SMALL_CLAUSES];
    cover_count covered = {0};
    *result = (small_formula){.n = f->n - 1};
    for (int i = 0; i < f->m; i++) {
        if (f->clauses[i] & only_literal(negation(literal)))
            continue;
        literal_set cube = without_variable(f->clauses[i] & ~only_literal(literal), literal / 2);
        cover_count_add(&covered, points_of(t, cube));
        colours[result->m] = ranks->colours[i];
        result->clauses[result->m++] = cube;
    }

    /* Regions only grow here, so a clause that is the span of its region already stays as it is. */
    clause_set waiting = 0;
    for (int i = 0; i < result->m; i++)
        if (span(t, points_of(t, result->clauses[i]) & ~covered.twice) != result->clauses[i])
            waiting |= (clause_set)1 << i;

    bool decided = true;
    for (int previous = -1; waiting;) {
        int next = lowest_bit(waiting);
        for (clause_set rest = waiting; rest; rest &= rest - 1)
            if (colours[lowest_bit(rest)] < colours[next])
                next = lowest_bit(rest);
        if (previous >= 0 && colours[previous] == colours[next])
            decided = false;
        assert(!no_points(region_in(t, result, next)));
        result->clauses[next] = span(t, region_in(t, result, next));
        waiting &= ~((clause_set)1 << next);
        previous = next;
    }
    return decided;
}

/* The canonical form of the seed of a canonical regular formula. */
static small_formula seed_of(const point_tables *t, const small_formula *canonical) {
    ranking ranks;
    small_formula restriction;
    formula_rank(canonical, &ranks);
    saturated_restriction(t, canonical, &ranks, lowest_bit(ranks.leading), &restriction);
    return small_classify(&restriction, NULL).form;
}

/* f was grown on its last variable, and starts with the seed's clauses in their order. */
static void keep_if_of_seed(grower *g, const small_formula *f) {
    int added = 2 * g->seed->n;
    ranking ranks;
    formula_rank(f, &ranks);
    if (!(ranks.leading & only_literal(added)))
        return;
    small_formula restriction;
    bool decided = saturated_restriction(&g->tables, f, &ranks, added, &restriction);
    if (decided && small_compare(&restriction, g->seed))
        return;
    bool is_of_seed = decided && ranks.leading == only_literal(added);
    if (is_of_seed && g->front_is_rigid) { /* then it is found only once, and has no symmetry */
        VECTOR_PUSH(g->grown, (small_class){.form = *f, .automorphisms = 1});
        return;
    }
    small_class class = small_classify(f, NULL);
    if (!is_of_seed) {
        small_formula seed = seed_of(&g->tables, &class.form);
        if (small_compare(&seed, g->seed))
            return;
    }
    VECTOR_PUSH(g->grown, class);
}
