/* Strong irreducibility. A subset F is a pseudo-factor exactly if it covers the smallest cube
 * around the models of the other clauses. That cube only grows with F, so an uncovered assignment
 * in it must be covered by a clause that joins F, and the search branches on which. */
#include "catalog/formula/dpll.h"
#include "catalog/formula/factors.h"
#include "catalog/formula/minimal.h"

/* A clause is undecided, a member of F, or barred from F because all subsets with it were tried. A
 * barred one's state is the size that F had then, so that the same call can lift the bar again. */
enum { UNDECIDED = 0, MEMBER = -1, BARRED_FOR_GOOD = 1 };

typedef struct {
    const formula *f;
    budget *work;
    int state[MAX_CLAUSES];
    clause sorted[MAX_CLAUSES]; /* the members, then the others */
} grower;

/* The smallest cube around the models of satisfiable clauses. */
static bool span_of_models(const clause *clauses, int m, budget *work, clause *span) {
    if (dpll_covers(clauses, m, (clause){0, 0}, work, span) != NO)
        return false;
    for (uint64_t untried = clause_variables(*span); untried;) {
        int v = lowest_bit(untried);
        clause opposite = clause_with((clause){0, 0}, v, span->pos & bit_at(v)), gap;
        truth covered = dpll_covers(clauses, m, opposite, work, &gap);
        if (covered == UNKNOWN)
            return false;
        *span = covered == NO ? clause_common(*span, gap) : *span;
        untried &= ~bit_at(v) & clause_variables(*span);
    }
    return true;
}

static truth grows_to_pseudo_factor(grower *g, int size) {
    const formula *f = g->f;
    clause span, gap;
    if (size == f->m)
        return NO;
    for (int i = 0, members = 0, others = size; i < f->m; i++)
        g->sorted[g->state[i] == MEMBER ? members++ : others++] = f->clauses[i];
    if (!span_of_models(g->sorted + size, f->m - size, g->work, &span))
        return UNKNOWN;
    if (!clause_variables(span)) /* no proper subset covers everything */
        return NO;
    truth found = dpll_covers(g->sorted, size, span, g->work, &gap);
    clause point = {~gap.neg, gap.neg}; /* one assignment in the gap */
    for (int i = 0; found == NO && i < f->m; i++)
        if (g->state[i] == UNDECIDED && clause_subsumes(f->clauses[i], point)) {
            g->state[i] = MEMBER;
            found = grows_to_pseudo_factor(g, size + 1);
            g->state[i] = size;
        }
    for (int i = 0; i < f->m; i++)
        g->state[i] = g->state[i] == size ? UNDECIDED : g->state[i];
    return found;
}

truth formula_is_strongly_irreducible(const formula *f, budget *work) {
    /* By the paper's theorem, the pseudo-factors of a saturated formula are its factors. */
    if (formula_is_saturated(f, work) == YES)
        return formula_is_irreducible(f, work);
    /* Each F is tried from its first two clauses. */
    grower g = {.f = f, .work = work};
    for (int first = 0; first < f->m; first++)
        for (int second = first + 1; second < f->m; second++) {
            for (int i = 0; i < f->m; i++)
                g.state[i] = i == first || i == second ? MEMBER
                             : i < second              ? BARRED_FOR_GOOD
                                                       : UNDECIDED;
            truth found = grows_to_pseudo_factor(&g, 2);
            if (found != NO)
                return found == YES ? NO : UNKNOWN;
        }
    return YES;
}
