/* The report of `show` for people. */
#include "query/render/show.h"

#include <inttypes.h>

#include "catalog/formats/formulas/print.h"

enum { SHOWN_FACTORS = 12, SHOWN_CLAUSES = 128 };

static const char NOT_COMPUTED[] = "not computed (too costly)";

void show_print_members(buffer *out, const show_report *p, const listed_factor *f,
                        const char *between) {
    for (size_t k = 0; k < f->count; k++)
        buffer_printf(out, "%s%d", k ? between : "",
                      show_clause_number(p, p->structure->members.items[f->first + k]));
}

uint64_t show_orbit(const description *d, int v) {
    uint64_t orbit = 0;
    for (int w = 0; w < d->formula->n; w++)
        orbit |= (uint64_t)(d->symmetries->orbit[w] == v) << w;
    return orbit;
}

static void label(buffer *out, const char *text) {
    buffer_printf(out, "%s%-25s", out->size ? "\n" : "", text);
}

static void answer(buffer *out, const char *text, truth value) {
    label(out, text);
    buffer_text(out, value == YES ? "yes" : value == NO ? "no" : NOT_COMPUTED);
}

static void print_satisfiability(buffer *out, const show_report *p) {
    const structure *s = p->structure;
    answer(out, "hitting", s->hitting ? YES : NO);
    if (!s->hitting)
        buffer_printf(out, ": clauses %d and %d do not clash",
                      show_clause_number(p, s->unclashing[0]),
                      show_clause_number(p, s->unclashing[1]));
    label(out, "models");
    if (s->counted)
        buffer_printf(out, "%" PRIu64 "%s", s->models, s->models ? "" : " (unsatisfiable)");
    else
        buffer_printf(out, "%s%s", NOT_COMPUTED,
                      s->minimality.unsatisfiable == NO ? "; satisfiable" : "");
    answer(out, "minimally unsatisfiable", s->minimality.minimal);
    if (s->minimality.spare >= 0)
        buffer_printf(out, ": clause %d can go", show_clause_number(p, s->minimality.spare));
    answer(out, "saturated", s->saturated);
}

static void print_regularity(buffer *out, const structure *s, const input *in) {
    answer(out, "regular", s->singular ? NO : YES);
    if (!s->singular)
        return;
    label(out, "singular variables");
    spell_literals(out, in, (clause){s->singular, 0});
    label(out, "singular DP-reduction");
    buffer_printf(out, "%d clause%s%s", s->reduced.m, s->reduced.m == 1 ? "" : "s",
                  s->reduced.m ? ":" : "");
    for (int i = 0; i < s->reduced.m && i < SHOWN_CLAUSES; i++) {
        buffer_char(out, ' ');
        spell_clause(out, in, s->reduced.clauses[i]);
    }
    buffer_text(out, s->reduced.m > SHOWN_CLAUSES ? " ... (--format json has all)" : "");
}

static void print_factors(buffer *out, const show_report *p) {
    const description *d = p->description;
    const structure *s = p->structure;
    size_t count = s->factors.count;
    answer(out, "irreducible", *d->irreducible);
    for (size_t i = 0; i < count && i < SHOWN_FACTORS; i++) {
        const listed_factor *f = &s->factors.items[i];
        label(out, i ? "" : "factors");
        buffer_text(out, "clauses ");
        show_print_members(out, p, f, " ");
        buffer_text(out, " with basis ");
        spell_clause(out, p->input, f->basis);
    }
    if (count > SHOWN_FACTORS || (count && !s->all_factors)) {
        label(out, "");
        buffer_printf(out, "%s%zu in all (--format json lists %zu)",
                      s->all_factors ? "" : "at least ", count, count);
    }
    if (s->minimality.unsatisfiable != NO)
        answer(out, "strongly irreducible", s->strongly_irreducible);
}

static void print_symmetry(buffer *out, const description *d, const input *in) {
    label(out, "automorphisms");
    print_field(out, d, FIELD_AUT, NOT_COMPUTED);
    if (!d->symmetries || !d->formula->n)
        return;
    label(out, "variable orbits");
    for (int v = 0; v < d->formula->n; v++)
        if (show_orbit(d, v)) {
            buffer_text(out, v ? " " : "");
            spell_clause(out, in, (clause){show_orbit(d, v), 0});
        }
}

static void print_standing(buffer *out, const show_report *p) {
    const description *d = p->description;
    label(out, "classes");
    size_t start = out->size;
    for (formula_class class = 0; class < CLASS_COUNT; ++class)
        if (show_in_class(p, class) != NO)
            buffer_printf(out, "%s%s%s", out->size > start ? ", " : "",
                          show_in_class(p, class) == YES ? "" : "perhaps ", CLASS_NAMES[class]);
    buffer_text(out, out->size > start ? "" : "none");
    label(out, "in the catalog");
    buffer_printf(out, "%s%s", p->absence ? "no: " : "yes", p->absence ? p->absence : "");
    if (!d->lower)
        return;
    label(out, "hardness");
    print_hardness(out, d);
    if (p->published)
        buffer_text(out, " (published)");
    buffer_text(out, d->lower != d->upper ? "; `hitcat solve` computes it" : "");
    if (d->tree) {
        label(out, "smallest tree");
        buffer_printf(out, "%d nodes", d->tree);
    }
}

void show_print_text(buffer *out, const show_report *p) {
    const description *d = p->description;
    const formula *f = d->formula;
    label(out, "id");
    print_field(out, d, FIELD_ID, NOT_COMPUTED);
    label(out, "size");
    buffer_printf(out, "n = %d, m = %d, deficiency %d, %d literals", f->n, f->m,
                  formula_deficiency(f), formula_literals(f));
    print_satisfiability(out, p);
    print_regularity(out, p->structure, p->input);
    print_factors(out, p);
    print_symmetry(out, d, p->input);
    print_standing(out, p);
    buffer_text(out, "\n\nincidence matrix (a row for each variable, a column for each clause):\n");
    print_matrix(out, f, p->input);
}
