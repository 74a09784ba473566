#include "api/formulas/subject.h"

#include "catalog/formula/factors.h"
#include "catalog/formula/minimal.h"

void subject_identify(subject *s) {
    const formula *f = &s->input.formula;
    bool labelled = formula_canonical(f, &s->canonical, &s->symmetries, s->origin);
    s->description = (description){.formula = f,
                                   .names = s->input.names,
                                   .canonical = labelled ? &s->canonical : NULL,
                                   .symmetries = labelled ? &s->symmetries : NULL};
}

void subject_describe(subject *s) {
    subject_identify(s);
    s->irreducible = formula_is_irreducible(&s->input.formula, &QUESTION_BUDGET);
    s->description.irreducible = &s->irreducible;
}
