/* The balance of exchanges, a check on whole cells that docs/mathematics/generation.md explains.
 *
 *   hitcat query --class C --m M --fields id,aut --format csv | exchanges C
 *
 * C is ruh, iuh or smu. Prints a line for each cell, and exits with 1 if one is out of balance. It
 * uses nothing of the generators, and no canonical form. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "catalog/formula/id.h"
#include "catalog/formula/measures.h"
#include "tests/reference/exchanges.h"

enum {
    MOST_VARIABLES = EXCHANGE_MAX_VARIABLES,
    MOST_CLAUSES = EXCHANGE_MAX_CLAUSES,
    REFINEMENTS = 2
};

typedef void exchange_lister(formula *f, exchange_visitor *visit, void *context);

typedef struct {
    uint64_t formulas;
    uint64_t watched; /* those whose own term is not 0 */
    uint64_t balance; /* modulo 2^64 */
} cell;

static uint64_t mix(uint64_t x) {
    x = (x ^ x >> 29) * 0x9e3779b97f4a7c15;
    return x ^ x >> 32;
}

/* Depends on the order of the two. */
static uint64_t mix_pair(uint64_t first, uint64_t second) {
    return mix(mix(first + 1) + second);
}

/* The literal v is bit 2v of the result, and its negation bit 2v + 1. */
static uint32_t literals_of(clause c) {
    uint32_t literals = 0;
    for (uint64_t rest = clause_variables(c); rest; rest &= rest - 1)
        literals |= 1u << (2 * lowest_bit(rest) + clause_negates(c, lowest_bit(rest)));
    return literals;
}

/* Equal for isomorphic formulas: clauses and literals colour each other in turn. */
static uint64_t invariant(const formula *f) {
    uint32_t literals[MOST_CLAUSES];
    uint64_t of_clause[MOST_CLAUSES], total = 0;
    for (int i = 0; i < f->m; i++) {
        literals[i] = literals_of(f->clauses[i]);
        of_clause[i] = mix((uint64_t)clause_size(f->clauses[i]));
    }
    for (int round = 0; round < REFINEMENTS; round++) {
        uint64_t sums[2 * MOST_VARIABLES] = {0}, of_literal[2 * MOST_VARIABLES] = {0};
        for (int i = 0; i < f->m; i++)
            for (uint32_t rest = literals[i]; rest; rest &= rest - 1)
                sums[lowest_bit(rest)] += of_clause[i];
        for (int x = 0; x < 2 * f->n; x++)
            of_literal[x] = mix_pair(sums[x], sums[x ^ 1]);
        for (int i = 0; i < f->m; i++) {
            for (uint32_t rest = literals[i]; rest; rest &= rest - 1)
                of_clause[i] += of_literal[lowest_bit(rest)];
            of_clause[i] = mix(of_clause[i]);
        }
    }
    for (int i = 0; i < f->m; i++)
        total += of_clause[i];
    return total;
}

typedef struct {
    uint64_t own; /* the formula's invariant */
    uint64_t term;
} tally;

static void add_exchange(void *context, const formula *result) {
    tally *t = context;
    uint64_t other = invariant(result);
    t->term += mix_pair(t->own, other) - mix_pair(other, t->own);
}

static bool add_line(cell cells[][MOST_VARIABLES + 1], const char *line, exchange_lister *list) {
    static formula f;
    size_t length = strcspn(line, ",");
    uint64_t aut = line[length] ? strtoull(line + length + 1, NULL, 10) : 0;
    if (!aut || !id_unpack(line, length, &f, &(failure){0}) || f.n > MOST_VARIABLES ||
        f.m > MOST_CLAUSES)
        return false;
    tally t = {.own = invariant(&f)};
    list(&f, add_exchange, &t);
    uint64_t term = isomorphic_copies(f.n, aut) * t.term;
    cell *c = &cells[f.m][f.n];
    c->formulas++;
    c->watched += term != 0;
    c->balance += term;
    return true;
}

static exchange_lister *lister_for(const char *class) {
    if (strcmp(class, "ruh") == 0)
        return exchanges_in_ruh;
    if (strcmp(class, "iuh") == 0)
        return exchanges_in_iuh;
    return strcmp(class, "smu") == 0 ? exchanges_in_smu : NULL;
}

int main(int count, char **words) {
    static cell cells[MOST_CLAUSES + 1][MOST_VARIABLES + 1];
    char line[512];
    exchange_lister *list = count == 2 ? lister_for(words[1]) : NULL;
    bool balanced = true;
    if (!list || !fgets(line, sizeof line, stdin) || strcmp(line, "id,aut\n") != 0) {
        fputs("usage: exchanges ruh|iuh|smu, with a CSV of the fields id and aut as its input\n",
              stderr);
        return 2;
    }
    while (fgets(line, sizeof line, stdin))
        if (!add_line(cells, line, list)) {
            fprintf(stderr, "exchanges: not an id with n <= %d and m <= %d, and its aut: %s",
                    MOST_VARIABLES, MOST_CLAUSES, line);
            return 2;
        }
    puts("n,m,formulas,watched,balanced");
    for (int m = 0; m <= MOST_CLAUSES; m++)
        for (int n = 0; n <= MOST_VARIABLES; n++) {
            const cell *c = &cells[m][n];
            if (c->formulas)
                printf("%d,%d,%" PRIu64 ",%" PRIu64 ",%s\n", n, m, c->formulas, c->watched,
                       c->balance ? "no" : "yes");
            balanced &= !c->balance;
        }
    return balanced ? 0 : 1;
}
