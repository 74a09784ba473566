/* Solving a user's formula, and reading and checking refutations. */
#include <stdlib.h>

#include "api/formulas/check.h"
#include "api/formulas/solve.h"
#include "api/library/catalog.h"
#include "api/library/formula.h"
#include "api/library/session.h"
#include "catalog/formula/minimal.h"
#include "catalog/support/words.h"

/* The search's tables grow threefold with each variable. Up to here they are a few megabytes, and
 * making them anew would cost more than many a search. */
enum { MOST_VARIABLES_OF_KEPT_TABLES = 11 };

struct hitcat_solution {
    hitcat_formula *formula;
    proof_caption caption;
    solution_source source;
    int lower, upper, tree, saving;
    int step_count;
    step steps[]; /* over the lines of a `refutation` */
};

static int saving_of(const input *in, const solution *user_solution) {
    const verdict *v = &user_solution->verdict;
    if (!v->upper || !verdict_is_exact(v) || !v->tree || user_solution->axiom_count < in->formula.m)
        return -1;
    return hardness_saving(in->formula.m, v->tree, v->upper);
}

static bool keep(const input *in, proof_goal goal, const solution *user_solution,
                 hitcat_solution **new_solution, failure *why) {
    const verdict *v = &user_solution->verdict;
    int step_count = v->upper ? v->proof.count : 0;
    size_t step_bytes = (size_t)step_count * sizeof(step);
    hitcat_formula *copy = formula_handle_new(in);
    hitcat_solution *kept = copy ? malloc(sizeof *kept + step_bytes) : NULL;
    if (!kept) {
        hitcat_formula_free(copy);
        return out_of_memory(why);
    }
    *kept = (hitcat_solution){.formula = copy,
                              .caption = {goal, user_solution->reached},
                              .source = user_solution->source,
                              .lower = v->lower,
                              .upper = v->upper,
                              .tree = v->tree,
                              .saving = saving_of(in, user_solution),
                              .step_count = step_count};
    memcpy(kept->steps, v->proof.steps, step_bytes);
    *new_solution = kept;
    return true;
}

static CALL_BODY bool solve(hitcat_session *session, const hitcat_formula *user_formula,
                            hitcat_catalog *catalog, const char *const *options,
                            hitcat_solution **new_solution) {
    const option_set taken = TAKES(TIME_LIMIT) | TAKES(ENGINE) | TAKES(JOBS) | TAKES(NO_PUBLISHED) |
                             TAKES(TREE) | TAKES(DECOMPOSITION);
    failure *why = &session->why;
    arguments a;
    answer_settings settings = {.jobs = 1, .watch = &session->watch};
    proof_request request = {.settings = &settings};
    input in;
    solution user_solution;
    if (!read_option_list(&a, options, taken, CLASS_MU, why) ||
        !choose_proof_goal(&a, &request.goal, why))
        return false;
    if (catalog && request.goal == PROOF_SHORTEST && !a.given[OPTION_ENGINE])
        request.catalog = catalog->store;
    settings.no_published = a.given[OPTION_NO_PUBLISHED];
    formula_handle_unpack(user_formula, &in);
    solver *s = session_solver(session);
    s->engine = (engine)a.choice[OPTION_ENGINE];
    s->time_limit = a.time_limit;
    s->jobs = a.given[OPTION_JOBS] ? a.jobs : 1;
    bool ok = prove_formula(s, &in, request, &user_solution, why);
    if (in.formula.n > MOST_VARIABLES_OF_KEPT_TABLES)
        solver_release(s);
    if (!ok && formula_minimality(&in.formula, &QUESTION_BUDGET).unsatisfiable == NO)
        return blame_caller(why);
    return ok && keep(&in, request.goal, &user_solution, new_solution, why);
}

hitcat_status hitcat_solve(hitcat_session *session, const hitcat_formula *user_formula,
                           hitcat_catalog *catalog, const char *const *options,
                           hitcat_solution **new_solution) {
    if (new_solution)
        *new_solution = NULL;
    if (!call_begin(session))
        return HITCAT_INVALID;
    return call_end(session, call_check(session, user_formula && new_solution) &&
                                 solve(session, user_formula, catalog, options, new_solution));
}

void hitcat_solution_free(hitcat_solution *user_solution) {
    if (user_solution)
        hitcat_formula_free(user_solution->formula);
    free(user_solution);
}

int hitcat_solution_hardness(const hitcat_solution *user_solution) {
    return user_solution->lower == user_solution->upper ? user_solution->upper : 0;
}

int hitcat_solution_lower(const hitcat_solution *user_solution) {
    return user_solution->lower;
}

int hitcat_solution_upper(const hitcat_solution *user_solution) {
    return user_solution->upper;
}

int hitcat_solution_tree(const hitcat_solution *user_solution) {
    return user_solution->tree;
}

int hitcat_solution_saving(const hitcat_solution *user_solution) {
    return user_solution->saving;
}

bool hitcat_solution_complete(const hitcat_solution *user_solution) {
    return user_solution->caption.reached;
}

const char *hitcat_solution_source(const hitcat_solution *user_solution) {
    static const char *const NAMES[] = {[SOLUTION_COMPUTED] = "computed",
                                        [SOLUTION_FROM_CATALOG] = "catalog",
                                        [SOLUTION_PUBLISHED] = "published"};
    return NAMES[user_solution->source];
}

bool hitcat_solution_step(const hitcat_solution *user_solution, int i, int *left, int *right) {
    if (i < 0 || i >= user_solution->step_count)
        return false;
    *left = formula_handle_line_number(user_solution->formula, user_solution->steps[i].left);
    *right = formula_handle_line_number(user_solution->formula, user_solution->steps[i].right);
    return true;
}

static CALL_BODY bool print_as(buffer *out, const hitcat_solution *user_solution,
                               const char *format, failure *why) {
    input in;
    refutation proof;
    int choice;
    if (!choose_word(PROOF_FORMAT_NAMES, format, "format", &choice, why))
        return false;
    if (!user_solution->upper)
        return refuse(why, "no refutation was found; a shortest one has length at least %d",
                      user_solution->lower);
    formula_handle_unpack(user_solution->formula, &in);
    proof.axioms = in.formula.m;
    proof.count = user_solution->step_count;
    memcpy(proof.steps, user_solution->steps, (size_t)proof.count * sizeof(step));
    print_refutation(out, (proof_format)choice, &in, &proof, user_solution->caption);
    return true;
}

hitcat_status hitcat_solution_print(hitcat_session *session, const hitcat_solution *user_solution,
                                    const char *format, const char **text) {
    if (!call_begin(session))
        return HITCAT_INVALID;
    bool ok = call_check(session, user_solution && format && text) &&
              print_as(&session->text, user_solution, format, &session->why);
    return call_end_with_text(session, ok, text);
}

static CALL_BODY bool check(hitcat_session *session, const hitcat_formula *user_formula,
                            const char *proof, size_t size, int64_t *length) {
    input in;
    proof_report report;
    formula_handle_unpack(user_formula, &in);
    if (!check_proof_text(&in, "the proof", proof, size, NULL, &report, &session->why))
        return blame_caller(&session->why);
    if (*report.warning)
        monitor_notef(&session->watch, "warning: %s", report.warning);
    *length = report.length;
    return true;
}

hitcat_status hitcat_check(hitcat_session *session, const hitcat_formula *user_formula,
                           const char *proof, size_t size, int64_t *length) {
    if (length)
        *length = 0;
    if (!call_begin(session))
        return HITCAT_INVALID;
    return call_end(session, call_check(session, user_formula && proof && length) &&
                                 check(session, user_formula, proof, size, length));
}
