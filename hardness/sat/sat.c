#include "hardness/sat/sat.h"

#include <ccadical.h>

#include "hardness/sat/encoding.h"
#include "hardness/sat/greedy.h"

enum { SATISFIABLE = 10, UNSATISFIABLE = 20, LITERALS_BETWEEN_CLOCKS = 1 << 16 };

static int should_terminate(void *l) {
    return limit_reached(l);
}

static bool is_true(void *solver, int variable) {
    return ccadical_val(solver, variable) > 0;
}

/* With `exactly`, the caller knows that there is no shorter refutation. */
static query_answer ask(const formula *f, const assumptions *known, int length, bool exactly,
                        const limit *l, refutation *proof) {
    encoding e;
    failure too_large;
    int result = 0;
    if (encoding_make(&e, f, known, length, &too_large)) {
        CCaDiCaL *solver = ccadical_init();
        ccadical_set_option(solver, "quiet", 1);
        ccadical_set_terminate(solver, (void *)l, should_terminate);
        if (exactly && e.first_idle)
            buffer_add(&e.literals, (int[]){-e.first_idle, 0}, 2 * sizeof(int));
        size_t added = 0, count = BUFFER_COUNT(e.literals, int);
        for (; added < count && (added % LITERALS_BETWEEN_CLOCKS || !limit_reached(l)); added++)
            ccadical_add(solver, BUFFER_ITEMS(e.literals, int)[added]);
        result = added == count ? ccadical_solve(solver) : 0;
        if (result == SATISFIABLE)
            encoding_read(&e, is_true, solver, proof);
        ccadical_release(solver);
    }
    encoding_free(&e);
    return result == SATISFIABLE     ? QUERY_REFUTATION
           : result == UNSATISFIABLE ? QUERY_NONE
                                     : QUERY_UNDECIDED;
}

query_answer sat_query(const formula *f, int length, const limit *l, refutation *proof) {
    assumptions known = encoding_assumptions(f);
    return ask(f, &known, length, false, l, proof);
}

void sat_solve(const formula *f, int lower, const limit *l, verdict *v) {
    v->tree = 0;
    v->lower = lower;
    v->upper = greedy_refutation(f, &v->proof) ? refutation_length(&v->proof) : 0;
    if (verdict_is_exact(v))
        return;
    assumptions known = encoding_assumptions(f);
    for (query_answer answer = QUERY_NONE; answer == QUERY_NONE && !verdict_is_exact(v);) {
        answer = ask(f, &known, v->lower, true, l, &v->proof);
        if (answer == QUERY_REFUTATION)
            v->upper = refutation_length(&v->proof);
        v->lower += answer == QUERY_NONE;
    }
}

const char *sat_library_version(void) {
    return ccadical_signature();
}
