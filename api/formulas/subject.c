#include "api/formulas/subject.h"

#include "catalog/formula/factors.h"
#include "catalog/formula/minimal.h"

void subject_describe(subject *s) {
    const formula *f = &s->input.formula;
    bool labelled = formula_canonical(f, &s->canonical, &s->group, s->origin);
    truth irreducible = formula_is_irreducible(f, &QUESTION_BUDGET);
    s->description = (description){
        .formula = f,
        .names = s->input.names,
        .canonical = labelled ? &s->canonical : NULL,
        .group = labelled ? &s->group : NULL,
        .values = {[FIELD_ID] = NOT_KNOWN,
                   [FIELD_N] = f->n,
                   [FIELD_M] = f->m,
                   [FIELD_DEFICIENCY] = formula_deficiency(f),
                   [FIELD_LITERALS] = formula_literals(f),
                   [FIELD_AUT] = NOT_KNOWN,
                   [FIELD_HITTING] = formula_is_hitting(f, NULL),
                   [FIELD_REGULAR] = !formula_singular_variables(f),
                   [FIELD_IRREDUCIBLE] = irreducible == UNKNOWN ? NOT_KNOWN : irreducible == YES}};
    describe_bounds(&s->description, 0, 0, 0);
}
