#include "api/formulas/solve.h"

#include <stdlib.h>
#include <string.h>

#include "catalog/formats/formulas/print.h"
#include "catalog/formula/minimal.h"
#include "hardness/axioms/subformula.h"
#include "hardness/decomposition.h"

/* What is left of an unsatisfiable input after the reduction. The engines work on this. */
typedef struct {
    subformula part;
    bool minimal; /* shown to be minimally unsatisfiable */
} problem;

static bool refuse_satisfiable(const input *in, failure *why) {
    const formula *f = &in->formula;
    clause gap;
    if (decide_covers(f->clauses, f->m, (clause){0, 0}, &QUESTION_BUDGET, NULL, &gap) != NO)
        return refuse(why, "the formula is satisfiable");
    /* A cube is written as the literals that are false in it. Its other variables are set false. */
    clause model = {.pos = gap.neg, .neg = bits_below(f->n) & ~gap.neg};
    buffer literals = {0};
    print_literals(&literals, model, in->names, ' ');
    failure_set(why, FAILURE_OTHER, "the formula is satisfiable, with the model %s",
                buffer_string(&literals));
    buffer_free(&literals);
    return false;
}

static bool prepare(problem *p, const input *in, failure *why) {
    subformula_reduce(&p->part, &in->formula);
    minimality kind = {.unsatisfiable = NO};
    if (p->part.formula.m)
        kind = formula_minimality(&p->part.formula, &QUESTION_BUDGET);
    p->minimal = kind.minimal == YES;
    if (kind.unsatisfiable == NO)
        return refuse_satisfiable(in, why);
    return kind.unsatisfiable == YES ||
           refuse(why, "it is too costly to decide whether the formula is satisfiable");
}

/* Turns the solution of the problem into that of the input. */
static bool finish(const problem *p, const input *in, solution *found, failure *why) {
    verdict *v = &found->verdict;
    found->axiom_count = 0;
    if (!v->upper)
        return true;
    subformula_lift(&p->part, &v->proof);
    if (!refutation_check(&in->formula, &v->proof, why))
        return refuse_for_cause(why, "internal error: the checker rejects a refutation: %s",
                                why->message);
    bool used[MAX_CLAUSES];
    refutation_used_axioms(&in->formula, &v->proof, used);
    for (int i = 0; i < in->formula.m; i++)
        if (used[i])
            found->axioms[found->axiom_count++] = in->numbers[i];
    return found->axiom_count + v->proof.count == v->upper ||
           refuse(why, "internal error: a refutation does not have its length of %d", v->upper);
}

/* Leaves `stored` as it is if nothing is known. */
static bool look_up(const formula *f, proof_request request, lookup *stored, failure *why) {
    if (!request.catalog)
        return true;
    subject *given = calloc(1, sizeof *given);
    if (!given)
        return out_of_memory(why);
    formula_copy(&given->input.formula, f);
    input_use_plain_names(&given->input);
    failure past_limits;
    bool ok = true;
    if (catalog_admits(f, &past_limits)) {
        subject_describe(given);
        ok = subject_look_up(given, request.catalog, request.settings, stored, why);
    }
    free(given);
    return ok;
}

static bool shortest_of_minimal(solver *s, const formula *f, proof_request request, solution *found,
                                failure *why) {
    lookup stored = {.known.lower = hardness_floor(f->m)};
    const verdict *known = &stored.known;
    verdict *v = &found->verdict;
    if (!look_up(f, request, &stored, why))
        return false;
    solution_source source = stored.published ? SOLUTION_PUBLISHED : SOLUTION_FROM_CATALOG;
    if (verdict_is_exact(known)) {
        *v = *known;
        found->source = source;
        return true;
    }
    if (!solver_solve(s, f, known->lower, v, why))
        return false;
    if (known->upper && (!v->upper || known->upper < v->upper)) {
        v->upper = known->upper;
        refutation_copy(&v->proof, &known->proof);
        found->source = source;
    }
    return !v->upper || v->lower <= v->upper ||
           refuse(why, "internal error: a stored refutation of length %d beats the lower bound %d",
                  v->upper, v->lower);
}

static bool find_shortest(solver *s, const problem *p, proof_request request, solution *found,
                          failure *why) {
    const formula *f = &p->part.formula;
    bool ok = p->minimal ? shortest_of_minimal(s, f, request, found, why)
                         : solver_solve_any(s, f, &found->verdict, why);
    found->reached = ok && verdict_is_exact(&found->verdict);
    return ok;
}

/* The bounds of a piece are not those of the formula, but the caller still gets its turn. */
static void report_no_bounds(void *watch, int lower, int upper) {
    (void)lower;
    (void)upper;
    bounds_report(watch, 0, 0);
}

static bool find_decomposition(solver *s, const problem *p, solution *found, failure *why) {
    const formula *f = &p->part.formula;
    verdict *v = &found->verdict;
    subformula core;
    bool keep[MAX_CLAUSES];
    memset(keep, true, sizeof keep);
    if (p->minimal)
        subformula_take(&core, f, keep);
    else if (!subformula_core(&core, f, keep, NULL))
        return refuse(why, "it is too costly to find a minimally unsatisfiable subset");
    bounds_watch watch = s->watch;
    s->watch = (bounds_watch){report_no_bounds, &watch};
    bool ok = decomposition_refutation(s, &core.formula, &v->proof, &found->reached, why);
    s->watch = watch;
    if (!ok)
        return false;
    v->lower = v->tree = 0;
    v->upper = refutation_length(&v->proof);
    subformula_lift(&core, &v->proof);
    return true;
}

static bool pursue(solver *s, const problem *p, proof_request request, solution *found,
                   failure *why) {
    found->source = SOLUTION_COMPUTED;
    if (request.goal == PROOF_SHORTEST)
        return find_shortest(s, p, request, found, why);
    if (request.goal == PROOF_DECOMPOSITION)
        return find_decomposition(s, p, found, why);
    found->reached = true;
    return solver_smallest_tree(s, &p->part.formula, &found->verdict, why);
}

bool prove_formula(solver *s, const input *in, proof_request request, solution *found,
                   failure *why) {
    problem p;
    return prepare(&p, in, why) && pursue(s, &p, request, found, why) && finish(&p, in, found, why);
}

bool solve_formula(solver *s, const input *in, solution *found, failure *why) {
    bool as_set = s->any_refutation;
    s->any_refutation = true;
    bool ok = prove_formula(s, in, (proof_request){.goal = PROOF_SHORTEST}, found, why);
    s->any_refutation = as_set;
    return ok;
}

bool choose_proof_goal(const arguments *a, proof_goal *goal, failure *why) {
    const char *dashes = a->dashes;
    *goal = a->given[OPTION_TREE]            ? PROOF_SMALLEST_TREE
            : a->given[OPTION_DECOMPOSITION] ? PROOF_DECOMPOSITION
                                             : PROOF_SHORTEST;
    if (a->given[OPTION_TREE] && a->given[OPTION_DECOMPOSITION])
        return refuse_usage(why, "%stree and %sdecomposition ask for different refutations", dashes,
                            dashes);
    if (a->given[OPTION_TREE] && a->choice[OPTION_ENGINE] == ENGINE_SAT)
        return refuse_usage(why, "%stree needs the search engine", dashes);
    return true;
}

void solution_describe(subject *described, const input *in, const solution *found) {
    const verdict *v = &found->verdict;
    described->input = *in;
    formula_drop_repeats(&described->input.formula);
    subject_describe(described);
    describe_bounds(&described->description, v->lower, v->upper, v->tree);
}

bool encode_formula(const input *in, int length, encoding *query, failure *why) {
    problem p;
    *query = (encoding){0};
    return prepare(&p, in, why) && sat_encode(query, &p.part.formula, p.minimal, length, why);
}
