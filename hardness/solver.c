#include "hardness/solver.h"

#include "hardness/sat/sat.h"

const char *const ENGINE_NAMES[3] = {"search", "sat", NULL};

/* Up to here `search` takes no time beside `sat`, on any formula that `sat` can finish. */
enum { STANDARD_MAX_VARIABLES = 12 };

void solver_release(solver *s) {
    search_free(s->search);
    s->search = NULL;
}

static bool have_search(solver *s) {
    if (!s->search)
        s->search = search_new(machine_simd());
    return s->search;
}

int solver_tree_size(solver *s, const formula *f) {
    return have_search(s) ? search_tree_size(s->search, f) : 0;
}

static bool check_verdict(const formula *f, const verdict *v, failure *why) {
    if (v->upper && !refutation_check(f, &v->proof, why))
        return refuse(why, "internal error: the checker rejects a refutation: %s", why->message);
    return !v->upper || (refutation_length(&v->proof) == v->upper && v->lower <= v->upper) ||
           refuse(why, "internal error: a refutation of length %d contradicts the bounds %d..%d",
                  refutation_length(&v->proof), v->lower, v->upper);
}

bool solver_solve(solver *s, const formula *f, int lower, verdict *v, failure *why) {
    limit l = {s->time_limit > 0 ? machine_seconds() + s->time_limit : 0, s->stop};
    bool searched = s->engine == ENGINE_SEARCH && have_search(s) &&
                    search_solve(s->search, f, &l, v) == SEARCH_RAN;
    s->used = searched ? ENGINE_SEARCH : ENGINE_SAT;
    if (!searched) {
        int floor = hardness_floor(f->m), tree = solver_tree_size(s, f);
        solver_release(s); /* its tables may be what memory was short for */
        sat_solve(f, s->engine == ENGINE_SEARCH && lower > floor ? lower : floor, &l, v);
        v->tree = v->upper == floor ? floor : tree;
    }
    return check_verdict(f, v, why);
}

bool solver_standardise(solver *s, const formula *f, verdict *v, failure *why) {
    verdict standard;
    limit l = {0, s->stop};
    if (s->used != ENGINE_SAT || !verdict_is_exact(v) || f->n > STANDARD_MAX_VARIABLES ||
        !have_search(s) || search_solve(s->search, f, &l, &standard) != SEARCH_RAN ||
        !verdict_is_exact(&standard))
        return true;
    if (standard.upper != v->upper)
        return refuse(why, "internal error: `sat` finds hardness %d and `search` %d", v->upper,
                      standard.upper);
    refutation_copy(&v->proof, &standard.proof);
    return check_verdict(f, v, why);
}
