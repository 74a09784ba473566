#include "catalog/formula/structure.h"

#include "catalog/formula/dpll.h"
#include "catalog/formula/factors.h"

static bool list_factor(void *context, const factor *found) {
    structure *s = context;
    s->all_factors = s->factors.count < LISTED_FACTORS;
    if (s->all_factors) {
        VECTOR_PUSH(&s->factors,
                    (listed_factor){found->basis, s->members.count, (size_t)found->count});
        for (int k = 0; k < found->count; k++)
            VECTOR_PUSH(&s->members, found->members[k]);
    }
    return s->all_factors;
}

static int compare_factors(const void *a, const void *b) {
    const listed_factor *x = a, *y = b;
    return x->count != y->count ? (x->count > y->count) - (x->count < y->count)
                                : (x->first > y->first) - (x->first < y->first);
}

bool structure_analyse(structure *s, const formula *f) {
    *s = (structure){.all_factors = true, .strongly_irreducible = UNKNOWN};
    s->hitting = formula_is_hitting(f, s->unclashing);
    s->minimality = formula_minimality(f, &QUESTION_BUDGET);
    s->models = s->hitting ? hitting_model_count(f) : 0;
    s->counted = s->hitting || s->minimality.unsatisfiable == YES ||
                 dpll_count(f, &QUESTION_BUDGET, &s->models);
    s->saturated = s->minimality.minimal;
    if (s->minimality.minimal == YES) {
        s->saturated = formula_is_saturated(f, &QUESTION_BUDGET);
        s->strongly_irreducible = formula_is_strongly_irreducible(f, &QUESTION_BUDGET);
    } else if (s->minimality.spare >= 0) { /* all the other clauses are a pseudo-factor */
        s->strongly_irreducible = f->m > 2 ? NO : YES;
    }
    s->singular = formula_singular_variables(f);
    formula_copy(&s->reduced, f);
    formula_reduce_singular(&s->reduced);
    if (!formula_each_factor(f, &QUESTION_BUDGET, list_factor, s))
        s->all_factors = false;
    VECTOR_SORT(&s->factors, compare_factors);
    return !s->factors.failed && !s->members.failed;
}

void structure_free(structure *s) {
    VECTOR_FREE(&s->factors);
    VECTOR_FREE(&s->members);
}

truth structure_in_class(const structure *s, truth irreducible, formula_class class) {
    unsigned sure = (s->hitting ? HITTING : 0) | (s->singular ? 0 : REGULAR) |
                    (irreducible == YES ? IRREDUCIBLE : 0) | (s->saturated == YES ? SATURATED : 0);
    unsigned open =
        (irreducible == UNKNOWN ? IRREDUCIBLE : 0) | (s->saturated == UNKNOWN ? SATURATED : 0);
    if (s->minimality.minimal == NO || !class_contains(class, sure | open))
        return NO;
    return s->minimality.minimal == YES && class_contains(class, sure) ? YES : UNKNOWN;
}
