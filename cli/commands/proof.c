#include "api/subject.h"
#include "catalog/formats/print_proof.h"
#include "cli/access.h"
#include "cli/console.h"
#include "cli/operand.h"
#include "cli/solving.h"
#include "hardness/decomposition.h"

/* In the order of proof_format. */
static const char *const FORMATS[] = {"text", "tracecheck", "lrat", "dot", NULL};

static bool look_up(const arguments *a, subject *given, verdict *v, failure *why) {
    bool found;
    if (!catalog_admits(&given->input.formula, why))
        return true;
    subject_describe(given);
    store *catalog = open_catalog(a, STORE_READ, why);
    snapshot *view = catalog ? snapshot_begin(catalog, why) : NULL;
    bool ok = view && snapshot_end(view, subject_find(given, view, &found, v, why), why);
    store_close(catalog);
    return ok;
}

/* The catalog's refutation if it is a shortest one, else the better of it and a new one. */
static bool find_shortest(const arguments *a, solver *s, subject *given, verdict *v, failure *why) {
    verdict stored = {.lower = hardness_floor(given->input.formula.m)};
    if (!a->given[OPTION_ENGINE] && !look_up(a, given, &stored, why))
        return false;
    if (verdict_is_exact(&stored)) {
        *v = stored;
        return true;
    }
    if (!solver_solve(s, &given->input.formula, stored.lower, v, why))
        return false;
    if (stored.upper && (!v->upper || stored.upper < v->upper)) {
        v->upper = stored.upper;
        refutation_copy(&v->proof, &stored.proof);
    }
    return true;
}

static status run(const arguments *a) {
    static subject given;
    failure why;
    if (!read_formula(a->operands[0], true, &given.input, &why))
        return complain(&why);
    const formula *f = &given.input.formula;
    solver s = solver_for(a);
    verdict v = {0};
    buffer out = {0};
    bool by_factors = a->given[OPTION_DECOMPOSITION], exact = false;
    bool ok = by_factors ? decomposition_refutation(&s, f, &v.proof, &exact, &why)
                         : find_shortest(a, &s, &given, &v, &why);
    solver_release(&s);
    if (ok && (by_factors || v.upper))
        print_proof(&out, (proof_format)a->choice[OPTION_FORMAT], f, &v.proof, given.input.names);
    status result = conclude(&out, ok, &why);
    if (result)
        return result;
    exact |= !by_factors && verdict_is_exact(&v);
    if (by_factors || v.upper)
        note("%s refutation of length %d, checked%s",
             by_factors ? "a decomposition"
             : exact    ? "a shortest"
                        : "a",
             refutation_length(&v.proof),
             by_factors || !exact ? "; it need not be a shortest one" : "");
    if (!exact)
        note_inexact(operand_name(a->operands[0]), &s);
    return exact ? STATUS_DONE : STATUS_INCOMPLETE;
}

const command PROOF_COMMAND = {
    .name = "proof",
    .operands = "FORMULA",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "print a shortest refutation",
    .description =
        "Prints a shortest resolution refutation, in the variables and clause order of the "
        "input. It comes from the catalog if that has one and no engine is named, and is "
        "checked before it is printed.",
    .example = "hitcat proof f.cnf --format dot | dot -Tsvg > proof.svg",
    .options = TAKES(FORMAT) | TAKES(DECOMPOSITION) | TAKES(ENGINE) | TAKES(TIME_LIMIT),
    .formats = FORMATS,
    .run = run,
};
