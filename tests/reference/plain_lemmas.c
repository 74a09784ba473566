#include <assert.h>
#include <string.h>

#include "tests/reference/refutations.h"

/* A cube is a ternary number whose digit v is 0 if v is absent, so subclauses are smaller numbers.
 */
enum { MOST_VARIABLES = 11, CUBES = 177147, POINTS = 1 << MOST_VARIABLES, DEPTH = 32 };

typedef struct {
    uint8_t resolvents[CUBES];
    bool asleep[CUBES];
    int owners[POINTS]; /* the one axiom that alone covers a point, or -1 */
    int owed[DEPTH];
    clause lemma;
} level;

static level levels[DEPTH];
static clause cubes[CUBES];
static int steps[MOST_VARIABLES + 1], n, best, most_lemmas;

static void add_clause(uint8_t *table, clause available) {
    for (int c = steps[n]; c-- > 0;) {
        if (clause_clash(available, cubes[c]))
            continue;
        table[c] = clause_subsumes(available, cubes[c]) ? 0 : table[c];
        for (int v = 0; table[c] && v < n; v++)
            if (!(clause_variables(cubes[c]) >> v & 1) &&
                1 + table[c + steps[v]] + table[c + 2 * steps[v]] < table[c])
                table[c] = (uint8_t)(1 + table[c + steps[v]] + table[c + 2 * steps[v]]);
    }
}

static bool covers(clause c, int point) {
    return !(c.pos & (uint64_t)point) && !(c.neg & ~(uint64_t)point);
}

static void pay_leaves(int depth, int c, int *owed) {
    const uint8_t *table = levels[depth].resolvents;
    for (int v = 0; table[c] && v < n; v++)
        if (!(clause_variables(cubes[c]) >> v & 1) &&
            table[c] == 1 + table[c + steps[v]] + table[c + 2 * steps[v]]) {
            pay_leaves(depth, c + steps[v], owed);
            pay_leaves(depth, c + 2 * steps[v], owed);
            return;
        }
    for (int j = 1; levels[0].resolvents[c] && j <= depth; j++)
        if (clause_subsumes(levels[j].lemma, cubes[c])) {
            owed[j] -= owed[j] > 0;
            return;
        }
}

static bool has_cheap_subclause(const uint8_t *table, int c) {
    for (int v = 0; v < n; v++)
        if (c / steps[v] % 3 && table[c - c / steps[v] % 3 * steps[v]] <= table[c])
            return true;
    return false;
}

static void search(int depth, int spent) {
    level *at = &levels[depth], *next = at + 1;
    best = spent + at->resolvents[0] < best ? spent + at->resolvents[0] : best;
    if (depth == most_lemmas)
        return;
    for (int c = 1; c < steps[n]; at->asleep[c++] = true) {
        if (at->asleep[c] || !at->resolvents[c] || has_cheap_subclause(at->resolvents, c))
            continue;
        uint64_t needed = 0;
        for (int point = 0; point < 1 << n; point++) {
            next->owners[point] = covers(cubes[c], point) ? -1 : at->owners[point];
            needed |= next->owners[point] < 0 ? 0 : bit_at(next->owners[point]);
        }
        int cost = spent + at->resolvents[c], inputs = count_bits(needed) + 2;
        if (cost + inputs - 1 >= best)
            continue;
        memcpy(next->owed, at->owed, sizeof at->owed);
        pay_leaves(depth, c, next->owed);
        for (int j = 1; j <= depth; j++)
            inputs += next->owed[j];
        if (cost + inputs - 1 >= best)
            continue;
        next->owed[depth + 1] = 2;
        next->lemma = cubes[c];
        memcpy(next->resolvents, at->resolvents, (size_t)steps[n]);
        add_clause(next->resolvents, cubes[c]);
        for (int d = 0; d < steps[n]; d++)
            next->asleep[d] = at->asleep[d] && next->resolvents[d] == at->resolvents[d];
        search(depth + 1, cost);
    }
}

int plain_length_with_lemmas(const formula *f, int most) {
    assert(f->n <= MOST_VARIABLES && f->m <= 64 && most < DEPTH);
    most_lemmas = most;
    n = f->n;
    steps[0] = 1;
    for (int v = 0; v < n; v++) {
        steps[v + 1] = 3 * steps[v];
        for (int c = steps[v]; c < steps[v + 1]; c++)
            cubes[c] = clause_with(cubes[c % steps[v]], v, c / steps[v] == 2);
    }
    memset(levels[0].asleep, false, (size_t)steps[n]);
    memset(levels[0].resolvents, UINT8_MAX, (size_t)steps[n]);
    for (int i = 0; i < f->m; i++)
        add_clause(levels[0].resolvents, f->clauses[i]);
    for (int point = 0; point < 1 << n; point++) {
        int count = 0;
        for (int i = 0; i < f->m; i++)
            if (covers(f->clauses[i], point))
                levels[0].owners[point] = count++ ? -1 : i;
    }
    best = levels[0].resolvents[0];
    search(0, 0);
    return f->m + best;
}

int plain_lemma_hardness(const formula *f, int *tree) {
    int length = plain_length_with_lemmas(f, DEPTH - 1);
    *tree = 2 * levels[0].resolvents[0] + 1;
    return length;
}
