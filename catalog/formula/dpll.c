#include "catalog/formula/dpll.h"

enum {
    NODE_STEPS = 4,      /* what a split costs besides its visits to clauses */
    HEAVIEST_CLAUSE = 16 /* a clause with k free variables weighs 2^(16 - k), and at least 1 */
};

typedef struct {
    const clause *clauses;
    budget *work;
    clause gap;
} splitter;

/* The clauses that meet a cube, by index. */
typedef struct {
    int count;
    uint16_t items[MAX_CLAUSES];
} subset;

static void all_clauses(subset *s, int m) {
    for (s->count = 0; s->count < m; s->count++)
        s->items[s->count] = (uint16_t)s->count;
}

/* Keeps the clauses that meet the cube. True if one of them contains it. */
static bool narrow(const splitter *d, const subset *from, clause cube, subset *to) {
    to->count = 0;
    for (int k = 0; k < from->count; k++) {
        clause c = d->clauses[from->items[k]];
        if (clause_subsumes(c, cube))
            return true;
        /* Written always and kept by the count, which spares a branch that cannot be predicted. */
        to->items[to->count] = from->items[k];
        to->count += !clause_clash(c, cube);
    }
    return false;
}

/* The variable of a unit clause, or else the one that weighs most in short clauses. */
static int choose_variable(const splitter *d, const subset *s, clause cube) {
    uint32_t weights[MAX_VARIABLES] = {0};
    int best = -1;
    for (int k = 0; k < s->count; k++) {
        uint64_t free = clause_variables(d->clauses[s->items[k]]) & ~clause_variables(cube);
        int size = count_bits(free);
        if (size == 1)
            return lowest_bit(free);
        for (; free; free &= free - 1) {
            int v = lowest_bit(free);
            weights[v] += 1u << (size < HEAVIEST_CLAUSE ? HEAVIEST_CLAUSE - size : 0);
            best = best < 0 || weights[v] > weights[best] ? v : best;
        }
    }
    return best < 0 ? 0 : best;
}

static truth covers(splitter *d, const subset *from, clause cube) {
    subset meeting;
    if (!budget_spend(d->work, from->count + NODE_STEPS))
        return UNKNOWN;
    if (narrow(d, from, cube, &meeting))
        return YES;
    if (!meeting.count) {
        d->gap = cube;
        return NO;
    }
    int v = choose_variable(d, &meeting, cube);
    truth half = covers(d, &meeting, clause_with(cube, v, false));
    return half == YES ? covers(d, &meeting, clause_with(cube, v, true)) : half;
}

truth dpll_covers(const clause *clauses, int m, clause cube, budget *work, clause *gap) {
    splitter d = {clauses, work, {0, 0}};
    subset all;
    all_clauses(&all, m);
    truth answer = covers(&d, &all, cube);
    if (gap)
        *gap = d.gap;
    return answer;
}

/* Moves the clauses connected to the first one into `part`, and returns their free variables. */
static uint64_t take_component(const splitter *d, subset *rest, clause cube, subset *part) {
    uint64_t reach = clause_variables(d->clauses[rest->items[0]]) & ~clause_variables(cube);
    part->count = 0;
    for (int before = -1; before < part->count;) {
        int kept = 0;
        before = part->count;
        budget_spend(d->work, rest->count);
        for (int k = 0; k < rest->count; k++) {
            uint64_t free = clause_variables(d->clauses[rest->items[k]]) & ~clause_variables(cube);
            if (free & reach) {
                reach |= free;
                part->items[part->count++] = rest->items[k];
            } else {
                rest->items[kept++] = rest->items[k];
            }
        }
        rest->count = kept;
    }
    return reach;
}

/* Models over `variables` in the cube, modulo 2^64; worthless once the budget is spent. */
static uint64_t count_models(splitter *d, const subset *from, clause cube, uint64_t variables) {
    subset rest, part;
    if (!budget_spend(d->work, from->count + NODE_STEPS) || narrow(d, from, cube, &rest))
        return 0;
    uint64_t models = 1;
    while (rest.count && models) {
        uint64_t reach = take_component(d, &rest, cube, &part);
        int v = choose_variable(d, &part, cube);
        models *= count_models(d, &part, clause_with(cube, v, false), reach & ~bit_at(v)) +
                  count_models(d, &part, clause_with(cube, v, true), reach & ~bit_at(v));
        variables &= ~reach;
    }
    return models * cube_volume(count_bits(variables));
}

bool dpll_count(const formula *f, budget *work, uint64_t *models) {
    splitter d = {f->clauses, work, {0, 0}};
    subset all;
    all_clauses(&all, f->m);
    *models = count_models(&d, &all, (clause){0, 0}, bits_below(f->n));
    return work->steps >= 0;
}
