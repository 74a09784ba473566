#include "catalog/formula/formula.h"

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

/* A formula that is being collected, with a hash table of its clauses' places from 1. */
typedef struct {
    formula *f;
    uint16_t places[2 * MAX_CLAUSES];
} clause_set;

static bool add_once(clause_set *set, clause c) {
    const uint64_t odd = 0x9e3779b97f4a7c15, slots = sizeof set->places / sizeof *set->places;
    uint64_t hash = (c.pos * odd + c.neg) * odd, slot = (hash ^ hash >> 32) * odd >> 32;
    for (; set->places[slot %= slots]; slot++)
        if (clause_equal(set->f->clauses[set->places[slot] - 1], c))
            return true;
    if (set->f->m == MAX_CLAUSES)
        return false;
    set->f->clauses[set->f->m++] = c;
    set->places[slot] = (uint16_t)set->f->m;
    return true;
}

bool formula_eliminate(formula *f, clause literal) {
    formula old;
    clause_set result = {.f = f};
    bool fits = true;
    formula_copy(&old, f);
    f->m = 0;
    for (int i = 0; fits && i < old.m; i++) {
        clause c = old.clauses[i];
        if (!(clause_variables(c) & clause_variables(literal)))
            fits = add_once(&result, c);
        for (int j = 0; fits && clause_clash(c, literal) && j < old.m; j++)
            if (clause_clash(c, old.clauses[j]) == clause_variables(literal))
                fits = add_once(&result, clause_resolve(c, old.clauses[j]));
    }
    return fits;
}

void formula_reduce_singular(formula *f) {
    for (;;) {
        clause singular = singular_literals(f);
        if (!clause_variables(singular))
            return;
        int v = lowest_bit(clause_variables(singular));
        formula_eliminate(f, clause_with((clause){0, 0}, v, !(singular.pos & bit_at(v))));
    }
}
