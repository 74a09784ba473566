#include "hardness/decomposition.h"

#include <stdlib.h>

#include "catalog/formula/factors.h"
#include "catalog/formula/minimal.h"

typedef struct {
    formula rest;           /* what is left to refute */
    int lines[MAX_CLAUSES]; /* where its clauses stand in the refutation */
    factor smallest;
    formula piece;
    verdict verdict;
    int moved[MAX_LINES]; /* where the piece's lines stand */
} decomposer;

/* A smallest factor has no factor inside it, so its piece is irreducible. */
static bool keep_smallest(void *context, const factor *found) {
    factor *smallest = context;
    if (found->count < smallest->count)
        *smallest = *found;
    return found->count > 2;
}

static bool choose_factor(decomposer *d, failure *why) {
    d->smallest.basis = (clause){0, 0};
    for (d->smallest.count = 0; d->smallest.count < d->rest.m; d->smallest.count++)
        d->smallest.members[d->smallest.count] = (uint16_t)d->smallest.count;
    return formula_each_factor(&d->rest, &QUESTION_BUDGET, keep_smallest, &d->smallest) ||
           refuse(why, "it is too costly to find the formula's factors");
}

/* Refutes the factor without its basis. On the real clauses, the same steps derive the basis. */
static bool derive_basis(decomposer *d, solver *s, refutation *proof, failure *why) {
    const factor *part = &d->smallest;
    d->piece.m = part->count;
    for (int k = 0; k < part->count; k++) {
        clause c = d->rest.clauses[part->members[k]];
        d->piece.clauses[k] = (clause){c.pos & ~part->basis.pos, c.neg & ~part->basis.neg};
        d->moved[k] = d->lines[part->members[k]];
    }
    formula_compact(&d->piece);
    if (!solver_solve(s, &d->piece, 0, &d->verdict, why))
        return false;
    const refutation *steps = &d->verdict.proof;
    if (!d->verdict.upper || proof->count + steps->count > MAX_STEPS)
        return refuse(why, "no refutation of at most %d steps was found", MAX_STEPS);
    for (int i = 0; i < steps->count; i++)
        d->moved[part->count + i] =
            refutation_add(proof, d->moved[steps->steps[i].left], d->moved[steps->steps[i].right]);
    return true;
}

static void replace_factor(decomposer *d, int basis_line) {
    int kept = 0;
    for (int i = 0, k = 0; i < d->rest.m; i++) {
        bool member = k < d->smallest.count && d->smallest.members[k] == i;
        if (member && k++ > 0)
            continue;
        d->rest.clauses[kept] = member ? d->smallest.basis : d->rest.clauses[i];
        d->lines[kept++] = member ? basis_line : d->lines[i];
    }
    d->rest.m = kept;
    formula_compact(&d->rest);
}

bool decomposition_refutation(solver *s, const formula *f, refutation *proof, bool *exact,
                              failure *why) {
    decomposer *d = calloc(1, sizeof *d);
    if (!d)
        return out_of_memory(why);
    formula_copy(&d->rest, f);
    for (int i = 0; i < f->m; i++)
        d->lines[i] = i;
    proof->axioms = f->m;
    proof->count = 0;
    bool ok = *exact = true;
    while (ok && d->rest.m > 1) {
        ok = choose_factor(d, why) && derive_basis(d, s, proof, why);
        *exact &= verdict_is_exact(&d->verdict);
        replace_factor(d, refutation_length(proof) - 1);
    }
    free(d);
    return ok && refutation_check(f, proof, why);
}
