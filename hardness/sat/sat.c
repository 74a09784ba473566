#include "hardness/sat/sat.h"

#include "hardness/sat/cadical.h"
#include "hardness/sat/encoding.h"
#include "hardness/sat/greedy.h"

/* With `none_shorter`, the caller has ruled out the lengths below this one. */
static query_answer ask(const formula *f, const assumptions *known, int length, bool none_shorter,
                        const cadical_control *control, refutation *proof) {
    encoding e;
    failure too_large;
    if (!encoding_make(&e, f, known, length, &too_large)) {
        encoding_free(&e);
        return e.short_of_memory ? QUERY_NO_MEMORY : QUERY_UNDECIDED;
    }
    /* Where every axiom is needed, only a shorter refutation would leave a slot idle. */
    if (none_shorter && known->least_axioms == f->m && e.first_idle)
        CNF_CLAUSE(&e.cnf, -e.first_idle);
    query_answer answer = QUERY_NO_MEMORY;
    if (!e.cnf.literals.failed) {
        CCaDiCaL *solver = cadical_new(control);
        truth satisfiable = cadical_satisfiable(solver, &e.cnf, control);
        if (satisfiable == YES)
            encoding_read(&e, cadical_is_true, solver, proof);
        ccadical_release(solver);
        answer = satisfiable == YES  ? QUERY_REFUTATION
                 : satisfiable == NO ? QUERY_NONE
                                     : QUERY_UNDECIDED;
    }
    encoding_free(&e);
    return answer;
}

query_answer sat_query(const formula *f, bool minimal, int length, const limit *l,
                       refutation *proof) {
    assumptions known = encoding_assumptions(f, minimal);
    return ask(f, &known, length, false, &(cadical_control){.limit = l}, proof);
}

static bool is_settled(const verdict *v, const sat_goal *goal) {
    return verdict_is_exact(v) || (v->upper && v->upper < goal->enough);
}

bool sat_solve(const formula *f, sat_goal goal, const limit *l, verdict *v) {
    cadical_control control = {l, goal.watch, v};
    int floor = hardness_floor(f->m);
    v->tree = 0;
    v->lower = goal.lower > floor ? goal.lower : floor;
    v->upper = greedy_refutation(f, &v->proof) ? refutation_length(&v->proof) : 0;
    if (is_settled(v, &goal))
        return true;
    assumptions known = encoding_assumptions(f, goal.minimal);
    query_answer answer = QUERY_NONE;
    while (answer == QUERY_NONE && !verdict_is_exact(v)) {
        answer = ask(f, &known, v->lower, true, &control, &v->proof);
        if (answer == QUERY_REFUTATION)
            v->upper = refutation_length(&v->proof);
        else if (answer == QUERY_NONE)
            v->lower++;
    }
    return answer != QUERY_NO_MEMORY;
}

const char *sat_library_version(void) {
    return ccadical_signature();
}
