/* The report of `show` for programs. null stands for whatever was not computed. */
#include <inttypes.h>

#include "catalog/formats/formulas/print.h"
#include "query/render/show.h"

static void print_truth(buffer *out, const char *name, truth value) {
    buffer_printf(out, ",\"%s\":%s", name, value == YES ? "true" : value == NO ? "false" : "null");
}

static void print_array(buffer *out, const char *before, clause c, const int *names) {
    buffer_printf(out, "%s[", before);
    print_literals(out, c, names, ',');
    buffer_char(out, ']');
}

static void print_factors(buffer *out, const show_report *p, const int *names) {
    const structure *s = p->structure;
    buffer_text(out, ",\"factors\":[");
    for (size_t i = 0; i < s->factors.count; i++) {
        const listed_factor *f = &s->factors.items[i];
        buffer_text(out, i ? ",{\"clauses\":[" : "{\"clauses\":[");
        show_print_members(out, p, f, ",");
        print_array(out, "],\"basis\":", f->basis, names);
        buffer_char(out, '}');
    }
    buffer_char(out, ']');
    print_truth(out, "all_factors", s->all_factors ? YES : NO);
    print_truth(out, "strongly_irreducible", s->strongly_irreducible);
}

static void print_satisfiability(buffer *out, const show_report *p) {
    const structure *s = p->structure;
    truth unsatisfiable = s->minimality.unsatisfiable;
    if (s->hitting)
        buffer_text(out, ",\"unclashing\":null");
    else
        buffer_printf(out, ",\"unclashing\":[%d,%d]", show_clause_number(p, s->unclashing[0]),
                      show_clause_number(p, s->unclashing[1]));
    buffer_printf(out, s->counted ? ",\"models\":%" PRIu64 : ",\"models\":null", s->models);
    print_truth(out, "satisfiable",
                unsatisfiable == UNKNOWN ? UNKNOWN
                : unsatisfiable == NO    ? YES
                                         : NO);
    print_truth(out, "minimally_unsatisfiable", s->minimality.minimal);
    if (s->minimality.spare < 0)
        buffer_text(out, ",\"spare_clause\":null");
    else
        buffer_printf(out, ",\"spare_clause\":%d", show_clause_number(p, s->minimality.spare));
    print_truth(out, "saturated", s->saturated);
}

static void print_classes(buffer *out, const show_report *p, const char *name, truth membership) {
    buffer_printf(out, ",\"%s\":[", name);
    size_t start = out->size;
    for (formula_class class = 0; class < CLASS_COUNT; ++class)
        if (show_in_class(p, class) == membership)
            buffer_printf(out, "%s\"%s\"", out->size > start ? "," : "", CLASS_NAMES[class]);
    buffer_char(out, ']');
}

void show_print_json(buffer *out, const show_report *p) {
    const description *d = p->description;
    buffer_char(out, '{');
    print_json_fields(out, d);
    print_json_words(out, p->input);
    print_satisfiability(out, p);
    print_array(out, ",\"singular_variables\":", (clause){p->structure->singular, 0}, d->names);
    buffer_text(out, ",\"dp_reduction\":");
    print_json_clauses(out, &p->structure->reduced, d->names);
    print_factors(out, p, d->names);
    buffer_text(out, d->symmetries ? ",\"orbits\":[" : ",\"orbits\":null");
    for (int v = 0; d->symmetries && v < d->formula->n; v++)
        if (show_orbit(d, v))
            print_array(out, v ? "," : "", (clause){show_orbit(d, v), 0}, d->names);
    buffer_text(out, d->symmetries ? "]" : "");
    print_classes(out, p, "classes", YES);
    print_classes(out, p, "undecided_classes", UNKNOWN);
    print_truth(out, "in_catalog", p->absence ? NO : YES);
    buffer_text(out, p->absence ? ",\"reason\":" : ",\"reason\":null");
    if (p->absence)
        print_json_string(out, p->absence);
    print_truth(out, "published", p->published ? YES : NO);
    buffer_text(out, "}\n");
}
