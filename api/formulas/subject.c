#include "api/formulas/subject.h"

#include "catalog/formula/factors.h"
#include "catalog/formula/minimal.h"

void subject_describe(subject *s) {
    const formula *f = &s->input.formula;
    bool labelled = formula_canonical(f, &s->canonical, &s->symmetries, s->origin);
    s->irreducible = formula_is_irreducible(f, &QUESTION_BUDGET);
    s->description = (description){.formula = f,
                                   .names = s->input.names,
                                   .canonical = labelled ? &s->canonical : NULL,
                                   .symmetries = labelled ? &s->symmetries : NULL,
                                   .irreducible = &s->irreducible};
}
