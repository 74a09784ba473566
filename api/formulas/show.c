#include "api/formulas/show.h"

#include "build/generators.h"
#include "catalog/support/figures.h"

static void explain_absence(buffer *out, const shown_formula *s) {
    const formula *f = &s->subject.input.formula;
    failure past_limits;
    formula_class class = 0;
    while (class_can_be_complete(class) && show_in_class(&s->report, class) != YES)
        ++class;
    if (s->structure.minimality.minimal == NO)
        buffer_text(out, "it is not minimally unsatisfiable");
    else if (!catalog_admits(f, &past_limits))
        buffer_text(out, past_limits.message);
    else if (!class_can_be_complete(class))
        buffer_text(out, "only saturated formulas are generated; `hitcat import` adds it");
    else if (s->lookup.complete_classes >> class & 1)
        buffer_text(out, "its level is marked complete, so the catalog is damaged; run `hitcat "
                         "verify` and `hitcat build --again`");
    else
        buffer_printf(out, "%s with m = %d is not fully generated; %s`hitcat import` adds it",
                      CLASS_NAMES[class], f->m,
                      buildable_n(class, f->m) >> f->n & 1 ? "`hitcat build` or " : "");
}

bool show_formula(shown_formula *s, store *catalog, const answer_settings *settings, failure *why) {
    formula *f = &s->subject.input.formula;
    int repeats = formula_drop_repeats(f);
    if (repeats)
        monitor_notef(settings->watch,
                      "warning: %d repeated clause%s dropped, since a formula is a set; the rest "
                      "are numbered anew",
                      repeats, plural((uint64_t)repeats));
    subject_describe(&s->subject);
    s->report = (show_report){.description = &s->subject.description,
                              .structure = &s->structure,
                              .input = &s->subject.input,
                              .numbers = repeats ? NULL : s->subject.input.numbers};
    if (!structure_analyse(&s->structure, f))
        return out_of_memory(why);
    verdict *known = &s->lookup.known;
    if (s->structure.minimality.minimal == YES)
        known->lower = hardness_floor(f->m);
    if (s->structure.minimality.minimal != NO &&
        !subject_look_up(&s->subject, catalog, settings, &s->lookup, why))
        return false;
    describe_bounds(&s->subject.description, known->lower, known->upper, known->tree);
    s->report.published = s->lookup.published;
    if (!s->lookup.in_catalog) {
        explain_absence(&s->absence, s);
        s->report.absence = buffer_string(&s->absence);
    }
    return true;
}

void show_free(shown_formula *s) {
    structure_free(&s->structure);
    buffer_free(&s->absence);
}
