#include "catalog/formula/measures.h"

#include <assert.h>
#include <stdlib.h>

int formula_width(const formula *f) {
    int width = 0;
    for (int i = 0; i < f->m; i++)
        if (clause_size(f->clauses[i]) > width)
            width = clause_size(f->clauses[i]);
    return width;
}

int formula_min_width(const formula *f) {
    int width = f->n;
    for (int i = 0; i < f->m; i++)
        if (clause_size(f->clauses[i]) < width)
            width = clause_size(f->clauses[i]);
    return width;
}

int formula_points(const formula *f) {
    int points = 0;
    for (int i = 0; i < f->m; i++)
        points += clause_size(f->clauses[i]) == f->n;
    return points;
}

int formula_min_degree(const formula *f) {
    int least = f->n ? f->m : 0;
    for (int v = 0; v < f->n; v++) {
        int degree = 0;
        for (int i = 0; i < f->m; i++)
            degree += (clause_variables(f->clauses[i]) & bit_at(v)) != 0;
        if (degree < least)
            least = degree;
    }
    return least;
}

uint64_t isomorphic_copies(int n, uint64_t aut) {
    assert(n <= 16 && aut > 0);
    uint64_t renamings = 1;
    for (int k = 1; k <= n; k++)
        renamings *= 2 * (uint64_t)k;
    return renamings / aut;
}

typedef struct {
    const formula *formula;
    size_t power_of_3[DEPTH_MAX_VARIABLES + 1];
    /* For each cube, numbered in base 3: 0, or 1 + the most questions that did not suffice. */
    uint8_t *too_few;
} depth_search;

/* Whether `questions` more suffice at a node that has fixed the assignments of `cube`. */
static bool questions_suffice(depth_search *s, clause cube, size_t number, int questions) {
    if (s->too_few[number] > questions)
        return false;
    /* Only a clause with at most `questions` literals left can label a leaf below. Such clauses
     * must cover the cube, so their shares of it, in units of 2^-questions, must add up. */
    uint64_t shares = 0, variables = 0;
    for (int i = 0; i < s->formula->m; i++) {
        clause c = s->formula->clauses[i];
        uint64_t open = clause_variables(c) & ~clause_variables(cube);
        if (clause_clash(c, cube) || count_bits(open) > questions)
            continue;
        if (!open)
            return true;
        shares += bit_at(questions - count_bits(open));
        variables |= open;
    }
    for (; shares >= bit_at(questions) && variables; variables &= variables - 1) {
        int v = lowest_bit(variables);
        size_t place = s->power_of_3[v];
        if (questions_suffice(s, clause_with(cube, v, false), number + place, questions - 1) &&
            questions_suffice(s, clause_with(cube, v, true), number + 2 * place, questions - 1))
            return true;
    }
    s->too_few[number] = (uint8_t)(questions + 1);
    return false;
}

int formula_depth(const formula *f) {
    assert(f->n <= DEPTH_MAX_VARIABLES && f->m <= DEPTH_MAX_CLAUSES);
    depth_search s = {.formula = f, .power_of_3 = {1}};
    for (int v = 0; v < f->n; v++)
        s.power_of_3[v + 1] = 3 * s.power_of_3[v];
    s.too_few = calloc(s.power_of_3[f->n], 1);
    if (!s.too_few)
        return -1;
    int depth = formula_min_width(f);
    while (depth < f->n && !questions_suffice(&s, (clause){0, 0}, 0, depth))
        depth++;
    free(s.too_few);
    return depth;
}
