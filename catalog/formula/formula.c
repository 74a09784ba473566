#include "catalog/formula/formula.h"

#include <assert.h>
#include <string.h>

void formula_copy(formula *to, const formula *from) {
    to->n = from->n;
    to->m = from->m;
    memcpy(to->clauses, from->clauses, (size_t)from->m * sizeof(clause));
}

bool formula_equal(const formula *f, const formula *g) {
    return f->m == g->m && !memcmp(f->clauses, g->clauses, (size_t)f->m * sizeof(clause));
}

/* Renumbers the members of a set by their ranks among `used`. */
static uint64_t squeeze(uint64_t set, uint64_t used) {
    uint64_t result = 0;
    for (; set; set &= set - 1)
        result |= bit_at(count_bits(used & bits_below(lowest_bit(set))));
    return result;
}

uint64_t formula_compact(formula *f) {
    uint64_t used = 0;
    for (int i = 0; i < f->m; i++)
        used |= clause_variables(f->clauses[i]);
    for (int i = 0; i < f->m; i++)
        f->clauses[i] =
            (clause){squeeze(f->clauses[i].pos, used), squeeze(f->clauses[i].neg, used)};
    f->n = count_bits(used);
    return used;
}

int formula_drop_repeats(formula *f) {
    int kept = 0;
    for (int i = 0; i < f->m; i++) {
        int j = 0;
        while (j < kept && !clause_equal(f->clauses[j], f->clauses[i]))
            j++;
        if (j == kept)
            f->clauses[kept++] = f->clauses[i];
    }
    int dropped = f->m - kept;
    f->m = kept;
    return dropped;
}

int formula_literals(const formula *f) {
    int literals = 0;
    for (int i = 0; i < f->m; i++)
        literals += clause_size(f->clauses[i]);
    return literals;
}

bool formula_is_hitting(const formula *f, int pair[2]) {
    for (int i = 0; i < f->m; i++)
        for (int j = i + 1; j < f->m; j++)
            if (!clause_clash(f->clauses[i], f->clauses[j])) {
                if (pair) {
                    pair[0] = i;
                    pair[1] = j;
                }
                return false;
            }
    return true;
}

uint64_t hitting_model_count(const formula *f) {
    /* Modulo 2^64, which is exact because one clause already leaves fewer models than that. */
    uint64_t models = cube_volume(f->n);
    for (int i = 0; i < f->m; i++)
        models -= cube_volume(f->n - clause_size(f->clauses[i]));
    return models;
}

/* The literals that occur exactly once, as two sets. */
static clause singular_literals(const formula *f) {
    clause seen = {0, 0}, again = {0, 0};
    for (int i = 0; i < f->m; i++) {
        clause c = f->clauses[i];
        again = (clause){again.pos | (seen.pos & c.pos), again.neg | (seen.neg & c.neg)};
        seen = (clause){seen.pos | c.pos, seen.neg | c.neg};
    }
    return (clause){seen.pos & ~again.pos, seen.neg & ~again.neg};
}

uint64_t formula_singular_variables(const formula *f) {
    return clause_variables(singular_literals(f));
}

/* DP-reduction on a literal that occurs once: its clause is resolved into all with the opposite. */
static void eliminate(formula *f, clause literal) {
    int at = 0;
    while (at + 1 < f->m && !clause_subsumes(literal, f->clauses[at]))
        at++;
    clause sole = f->clauses[at];
    assert(clause_subsumes(literal, sole));
    int kept = 0;
    for (int i = 0; i < f->m; i++) {
        clause c = f->clauses[i];
        if (!(clause_variables(c) & clause_variables(literal)))
            f->clauses[kept++] = c;
        else if (clause_clash(c, sole) == clause_variables(literal)) /* else a tautology */
            f->clauses[kept++] = clause_resolve(c, sole);
    }
    f->m = kept;
    formula_drop_repeats(f);
}

void formula_reduce_singular(formula *f) {
    for (;;) {
        clause singular = singular_literals(f);
        if (!clause_variables(singular))
            return;
        int v = lowest_bit(clause_variables(singular));
        eliminate(f, clause_with((clause){0, 0}, v, !(singular.pos & bit_at(v))));
    }
}
