#include "catalog/formula/operations.h"

#include <assert.h>

#include "catalog/formula/canonical.h"
#include "catalog/formula/dpll.h"

void formula_restrict(formula *f, clause assignment) {
    int kept = 0;
    for (int i = 0; i < f->m; i++) {
        clause c = f->clauses[i];
        if (!clause_variables(clause_common(c, assignment)))
            f->clauses[kept++] = (clause){c.pos & ~assignment.neg, c.neg & ~assignment.pos};
    }
    f->m = kept;
    formula_drop_repeats(f);
}

/* Replaces clause i by its unions with `count` others, which have variables below `n`. */
static bool extend(formula *f, int i, const clause *parts, int count, int n, failure *why) {
    clause c = f->clauses[i];
    if (f->m - 1 + count > MAX_CLAUSES)
        return refuse(why, "the result is past the limit of %d clauses", MAX_CLAUSES);
    memmove(f->clauses + i + count, f->clauses + i + 1, (size_t)(f->m - i - 1) * sizeof c);
    for (int k = 0; k < count; k++)
        f->clauses[i + k] = (clause){c.pos | parts[k].pos, c.neg | parts[k].neg};
    f->m += count - 1;
    f->n = n > f->n ? n : f->n;
    formula_drop_repeats(f);
    return true;
}

static bool allows_variables(int n, failure *why) {
    return n <= MAX_VARIABLES ||
           refuse(why, "the result is past the limit of %d variables", MAX_VARIABLES);
}

bool formula_split(formula *f, int i, int v, failure *why) {
    if (!allows_variables(v + 1, why))
        return false;
    assert(v <= f->n && !(clause_variables(f->clauses[i]) & bit_at(v)));
    clause halves[] = {{bit_at(v), 0}, {0, bit_at(v)}};
    return extend(f, i, halves, 2, v + 1, why);
}

bool formula_substitute(formula *f, int i, const formula *g, failure *why) {
    clause moved[MAX_CLAUSES];
    int shift = g->n ? f->n : 0; /* which is then less than a word's width */
    if (!allows_variables(f->n + g->n, why))
        return false;
    for (int k = 0; k < g->m; k++)
        moved[k] = (clause){g->clauses[k].pos << shift, g->clauses[k].neg << shift};
    return extend(f, i, moved, g->m, f->n + g->n, why);
}

/* A literal can be added exactly if the other clauses cover the half of the cube that it gives up.
 * One pass does: the others only come to cover less, and if they cover a half of the clause's
 * smaller cube, then with what it gave up they covered that half before. */
bool formula_saturate(formula *f, budget *work) {
    if (formula_is_hitting(f, NULL))
        return true;
    for (int i = 0; i < f->m; i++) {
        clause c = f->clauses[i];
        f->clauses[i] = f->clauses[f->m - 1];
        for (int literal = 0; literal < 2 * f->n; literal++) {
            int v = literal / 2;
            bool negative = literal % 2;
            if (clause_variables(c) & bit_at(v))
                continue;
            truth covered =
                dpll_covers(f->clauses, f->m - 1, clause_with(c, v, !negative), work, NULL);
            if (covered == UNKNOWN)
                return false;
            if (covered == YES)
                c = clause_with(c, v, negative);
        }
        f->clauses[i] = c;
    }
    return true;
}

/* A formula with the place in it of each clause of its canonical form. */
typedef struct {
    const formula *f;
    formula canonical;
    int origin[MAX_CLAUSES];
} labelled;

static bool same_column(const labelled *a, int v, const labelled *b, variable_image image) {
    for (int k = 0; k < a->f->m; k++) {
        clause c = a->f->clauses[a->origin[k]], d = b->f->clauses[b->origin[k]];
        d = image.flipped ? (clause){d.neg, d.pos} : d;
        if ((c.pos >> v ^ d.pos >> image.variable) & 1 ||
            (c.neg >> v ^ d.neg >> image.variable) & 1)
            return false;
    }
    return true;
}

/* The canonical form pairs the clauses. A variable may then go to any free one that occurs in just
 * the same way. */
truth formula_isomorphism(const formula *f, const formula *g, variable_image *images) {
    labelled a = {.f = f}, b = {.f = g};
    if (f->n != g->n || f->m != g->m || formula_literals(f) != formula_literals(g))
        return NO;
    if (!formula_canonical(f, &a.canonical, NULL, a.origin) ||
        !formula_canonical(g, &b.canonical, NULL, b.origin))
        return UNKNOWN;
    if (!formula_equal(&a.canonical, &b.canonical))
        return NO;
    uint64_t taken = 0;
    for (int v = 0; v < f->n; v++) {
        variable_image image = {0, false};
        while (taken & bit_at(image.variable) || !same_column(&a, v, &b, image)) {
            image = (variable_image){image.variable + image.flipped, !image.flipped};
            assert(image.variable < g->n);
        }
        taken |= bit_at(image.variable);
        images[v] = image;
    }
    return YES;
}
