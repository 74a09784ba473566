/* Grows the regular formulas of a seed: chooses a front among its clauses, and covers what the
 * others leave open by widening them and by back clauses. docs/mathematics/saturated.md defines
 * these words and proves each rule.
 *
 * The three grow_*.c files compile this, each after defining what points.h asks for. */
#pragma once

#include "build/saturated/draft.h"
#include "build/saturated/seed_rule.h"

/* Back clauses are chosen once the core has more points than this. Any value gives the same
 * formulas; at n = 8, m = 11, both 0 and 16 take three times as long. */
enum { SMALL_CORE = 4 };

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

static void visit(draft *d, node *at);

static void place_back_clause(draft *d, const node *at, literal_set cube) {
    if (!is_in_pivot_order(d, at, cube))
        return;
    node next = *at;
    d->clauses[next.size] = cube;
    d->points[next.size] = points_of(d->tables, cube);
    next.shrunk = regions_meeting(d, at, back_clauses(d, at), d->points[next.size]);
    next.step = cube;
    next.shrunk |= (clause_set)1 << next.size;
    cover_count_add(&next.back, d->points[next.size]);
    next.size++;
    next.left--;
    if (!back_holds(d, &next, next.shrunk) || !fixed_clauses_hold(d, &next, next.fixed))
        return;
    tally_add(&next.occurrences, cube);
    tally_add(&next.degrees, both_signs(cube));
    visit(d, &next);
}

/* Tries `cube` as the next back clause, and then each longer clause that adds only literals of
 * `addable`. By the span rule each is the span of the open points in it. Each is reached once, by
 * adding its literals in their order. */
static void try_back_clauses(draft *d, const node *at, point_set core, literal_set cube,
                             literal_set addable) {
    point_set open = open_points(at), left_over = core & ~points_of(d->tables, cube);
    bool possible = true;
    if (at->left == 2 && !no_points(left_over)) {
        /* The last-clause rule. A longer clause here only shortens the last one, so what fails
         * before the return fails for them too. */
        literal_set last = span(d->tables, left_over);
        if (short_variables(d, at, 1) & ~both_signs(last) ||
            no_points(open & ~points_of(d->tables, last)))
            return;
        possible = last_clause_suffices(d, at, cube, last);
    }
    if (possible)
        place_back_clause(d, at, cube);
    for (literal_set rest = addable & ~cube; rest; rest &= rest - 1) {
        point_set half = points_of(d->tables, cube | only_literal(lowest_bit(rest)));
        literal_set longer = span(d->tables, open & half);
        if (!(longer & ~cube & ~rest))
            try_back_clauses(d, at, core, longer, rest);
    }
}

/* Branches on the back clause through a point of the core. The last one must hold all the core. */
static void branch_on_back(draft *d, const node *at, point_set core) {
    literal_set pivot = first_point(d->tables, core) & d->all_literals;
    literal_set addable = at->left == 1 ? span(d->tables, core) : pivot;
    /* The degree rule: what the clauses after this one cannot supply, this one must. */
    literal_set variables = short_variables(d, at, at->left - 1);
    literal_set literals = short_literals(d, at, at->left - 1);
    assert(!(variables & ~both_signs(addable)) && !(literals & ~addable));
    point_set forced = points_of(d->tables, literals | (variables & addable));
    d->pivots[at->size] = pivot;
    try_back_clauses(d, at, core, span(d->tables, open_points(at) & forced), addable);
}

static void apply_widening(draft *d, const node *at, widening w) {
    int i = w.index;
    literal_set seed_clause = d->clauses[i];
    point_set narrow = d->points[i];
    d->clauses[i] = w.cube;
    d->points[i] = points_of(d->tables, w.cube);
    node next = *at;
    next.shared |= d->points[i] & ~narrow;
    cover_count_add(&next.middle, d->points[i] & ~narrow);
    next.fixed |= (clause_set)1 << i;
    if (fixed_clauses_hold(d, &next, at->fixed)) {
        next.step = w.cube;
        next.shrunk = regions_meeting(d, at, d->front | back_clauses(d, at), d->points[i]);
        tally_remove(&next.occurrences, seed_clause & ~w.cube);
        tally_remove(&next.degrees, both_signs(seed_clause & ~w.cube));
        visit(d, &next);
    }
    d->clauses[i] = seed_clause;
    d->points[i] = narrow;
}

/* Branches on each usable widening through a point, and takes it off the list for what follows. */
static void branch_on_widenings(draft *d, node *at, literal_set point) {
    for (int k = at->usable_count; k-- > 0;) {
        widening w = at->usable[k];
        if (w.cube & ~point)
            continue;
        at->usable_count--;
        at->usable[k] = at->usable[at->usable_count];
        apply_widening(d, at, w);
    }
}

/* Stacks the node's own list on the one that it inherited, and fixes the middle clauses that have
 * no widening left. False if one of those breaks the region rule. */
static bool filter_widenings(const draft *d, node *at) {
    widening *own = at->usable + at->usable_count;
    int count = 0;
    clause_set newly_fixed = d->middle & ~at->fixed;
    for (const widening *some = at->usable; some < own; some += 64) {
        int taken = own - some < 64 ? (int)(own - some) : 64;
        uint64_t usable =
            spanned_widenings(d, at, some, taken, spare_widenings(d, at, some, taken));
        for (clause_set rest = at->shrunk; rest; rest &= rest - 1)
            usable = harmless_widenings(d, at, lowest_bit(rest), some, usable);
        for (; usable; usable &= usable - 1) {
            own[count] = some[lowest_bit(usable)];
            newly_fixed &= ~((clause_set)1 << own[count++].index);
        }
    }
    at->usable = own;
    at->usable_count = count;
    at->fixed |= newly_fixed;
    return fixed_clauses_hold(d, at, newly_fixed);
}

/* The core rule: whether the back clauses to come might cover a core that is not empty. */
static inline bool back_may_cover(const draft *d, const node *at, point_set core) {
    if (at->left == 1)
        return last_clause_suffices(d, at, 0, span(d->tables, core));
    return at->left > 1;
}

/* Each round rules out the widenings through one open point, which then joins the core: the open
 * points that only the back can cover. */
static void visit(draft *d, node *at) {
    if (short_variables(d, at, at->left) || short_literals(d, at, at->left)) /* the degree rule */
        return;
    if (!filter_widenings(d, at))
        return;
    point_set open = open_points(at);
    if (no_points(open)) {
        assert(at->fixed == d->middle); /* a usable widening would gain an open point */
        if (!at->left)
            finish_draft(d);
        return;
    }
    int small_core = SMALL_CORE << (MAX_SEED_VARIABLES - d->grower->seed->n);
    for (;;) {
        cover_count reach = {0};
        for (int k = 0; k < at->usable_count; k++)
            cover_count_add(&reach, open & points_of(d->tables, at->usable[k].cube));
        point_set core = open & ~reach.once, reached_once = reach.once & ~reach.twice;
        if (!no_points(core) && !back_may_cover(d, at, core))
            return;
        if (no_points(reach.once) || count_points(core) > small_core) {
            branch_on_back(d, at, core);
            return;
        }
        point_set choices = no_points(reached_once) ? reach.once : reached_once;
        branch_on_widenings(d, at, first_point(d->tables, choices));
    }
}

static void try_front(draft *d, const node *root, clause_set front) {
    grower *g = d->grower;
    uint32_t fixing = set_orbits_claim(&g->fronts, front); /* the symmetry rule */
    if (!fixing)
        return;
    g->front_is_rigid = fixing == 1;
    d->front = front;
    d->middle = (clause_set)bits_below(d->seed_size) & ~front;
    d->degree = count_bits(front) + root->left;
    node at = *root;
    for (clause_set rest = d->middle; rest; rest &= rest - 1)
        cover_count_add(&at.middle, d->points[lowest_bit(rest)]);
    for (int k = 0; k < g->widening_count; k++)
        if (!(front & ~g->widenings[k].spanned)) /* this also spares the front's own clauses */
            at.usable[at.usable_count++] = g->widenings[k];
    visit(d, &at);
}

static void grow(grower *g) {
    const small_formula *seed = g->seed;
    draft d = {.grower = g,
               .tables = &g->tables,
               .all_literals = literals_below(seed->n),
               .seed_size = seed->m};
    node root = {.size = seed->m, .left = g->m - seed->m, .usable = g->usable};
    cover_count covered = {0};
    for (int i = 0; i < seed->m; i++) {
        d.clauses[i] = seed->clauses[i];
        d.points[i] = points_of(d.tables, seed->clauses[i]);
        cover_count_add(&covered, d.points[i]);
        tally_add(&root.occurrences, seed->clauses[i]);
        tally_add(&root.degrees, both_signs(seed->clauses[i]));
    }
    assert(no_points(~covered.once));
    root.shared = covered.twice;

    point_set regions[SMALL_CLAUSES];
    for (int i = 0; i < seed->m; i++)
        regions[i] = d.points[i] & ~covered.twice;
    g->widening_count = 0;
    for (int i = 0; i < seed->m; i++)
        list_widenings(g, regions, i, seed->clauses[i], seed->clauses[i]);

    for (clause_set front = 0; front < bit_at(seed->m); front++)
        if (count_bits(front) >= 2 && count_bits(front) <= root.left)
            try_front(&d, &root, front);
}
