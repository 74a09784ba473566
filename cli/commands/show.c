#include "query/render/show.h"
#include "api/subject.h"
#include "cli/access.h"
#include "cli/console.h"
#include "cli/operand.h"
#include "query/render/latex.h"

enum { AS_TEXT, AS_JSON, AS_LATEX };
static const char *const FORMATS[] = {"text", "json", "latex", NULL};

static void explain_absence(buffer *out, const show_report *p, const shard_list *shards) {
    const formula *f = p->description->formula;
    truth minimal = p->structure->minimality.minimal;
    failure why;
    formula_class class = CLASS_IUH;
    while (class_is_generated(class) && show_in_class(p, class) != YES)
        ++class;
    if (minimal == NO)
        buffer_text(out, "it is not minimally unsatisfiable");
    else if (!catalog_admits(f, &why))
        buffer_text(out, why.message);
    else if (!class_is_generated(class))
        buffer_text(out, "only hitting formulas are generated; `hitcat import` adds it");
    else if (coverage_complete(shards, class, f->m) >> f->n & 1)
        buffer_text(out,
                    "its level is marked complete, so the catalog is damaged; run `hitcat verify`");
    else
        buffer_printf(
            out, "%s with m = %d is not fully generated; `hitcat build` or `hitcat import` adds it",
            CLASS_NAMES[class], f->m);
}

/* Takes the bounds from the catalog, or says why it has none. */
static bool consult(const arguments *a, subject *given, const show_report *p, buffer *absence,
                    failure *why) {
    bool found = false, minimal = p->structure->minimality.minimal == YES;
    verdict known = {.lower = minimal ? hardness_floor(given->input.formula.m) : 0};
    shard_list shards = {0};
    store *catalog = open_catalog(a, STORE_READ, why);
    snapshot *view = catalog ? snapshot_begin(catalog, why) : NULL;
    bool ok = view && subject_find(given, view, &found, &known, why) &&
              snapshot_shards(view, &shards, why);
    ok = snapshot_end(view, ok, why);
    store_close(catalog);
    describe_bounds(&given->description, known.lower, known.upper, known.tree);
    if (!found)
        explain_absence(absence, p, &shards);
    VECTOR_FREE(&shards);
    return ok;
}

static status run(const arguments *a) {
    static subject given;
    static structure found;
    failure why;
    int format = a->choice[OPTION_FORMAT];
    if (!read_formula(a->operands[0], false, &given.input, &why) ||
        !(format != AS_LATEX || given.input.formula.m <= LATEX_MAX_CLAUSES ||
          refuse(&why, "a LaTeX matrix is limited to %d clauses", LATEX_MAX_CLAUSES)))
        return complain(&why);
    int repeats = formula_drop_repeats(&given.input.formula);
    if (repeats)
        note("warning: %d repeated clause%s dropped, since a formula is a set; the rest are "
             "numbered anew",
             repeats, plural((uint64_t)repeats));
    subject_describe(&given);
    show_report p = {&given.description, &found, NULL};
    buffer out = {0}, absence = {0};
    bool ok = (structure_analyse(&found, &given.input.formula) || out_of_memory(&why)) &&
              consult(a, &given, &p, &absence, &why);
    p.absence = absence.size ? buffer_string(&absence) : NULL;
    if (ok && format == AS_LATEX) {
        latex_begin(&out);
        latex_formula(&out, &given.description);
        latex_end(&out);
    } else if (ok) {
        (format == AS_JSON ? show_print_json : show_print_text)(&out, &p);
    }
    structure_free(&found);
    buffer_free(&absence);
    return conclude(&out, ok, &why);
}

const command SHOW_COMMAND = {
    .name = "show",
    .operands = "FORMULA",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "describe a formula and tell whether the catalog has it",
    .description =
        "Describes any CNF with up to 64 variables and 4,096 clauses: its models, minimality, "
        "factors, symmetries, classes, id and incidence matrix, and its entry in the catalog. "
        "A property that would be too costly is reported as not computed.",
    .example = "echo '01* *01 1*0 000 111' | hitcat show -",
    .options = TAKES(FORMAT),
    .formats = FORMATS,
    .run = run,
};
