/* The round for a length asks whether a refutation has exactly that length, when no shorter one
 * exists. It lists the sets of axioms that such a refutation could use, and searches each. */
#include "hardness/axioms/rounds.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "hardness/axioms/seen.h"
#include "hardness/axioms/subformula.h"
#include "hardness/axioms/subsets.h"

static_assert((int)SUBSETS_MAX_VARIABLES >= (int)SEARCH_MAX_VARIABLES, "a table implies a listing");
static_assert((int)SUBSET_MAX_CLAUSES <= (int)SEARCH_MAX_CLAUSES, "each set can be searched");

typedef struct {
    search *search;
    const formula *f;
    int jobs;
    bounds_watch watch;
    const limit *limit;
    verdict *verdict; /* `lower` is the length of the round in progress */
    search_outcome outcome;

    bool has_candidate; /* the round has met a set that needed a search */
    seen_formulas seen;
    subformula set;
    verdict of_set;
} rounds;

static void report(void *context, int lower_of_set, int upper_of_set) {
    const rounds *r = context;
    (void)lower_of_set;
    (void)upper_of_set;
    bounds_report(&r->watch, r->verdict->lower, r->verdict->upper);
}

static bool poll(void *context) {
    report(context, 0, 0);
    return !limit_reached(((const rounds *)context)->limit);
}

static bool has_pure_literal(const formula *f, const axiom_set *set) {
    uint64_t positive = 0, negative = 0;
    for (int k = 0; k < set->count; k++) {
        positive |= f->clauses[set->axioms[k]].pos;
        negative |= f->clauses[set->axioms[k]].neg;
    }
    return positive != negative;
}

static bool search_set(void *context, const axiom_set *set) {
    rounds *r = context;
    int length = r->verdict->lower;
    if (has_pure_literal(r->f, set))
        return true;
    r->has_candidate = true;
    bool keep[MAX_CLAUSES];
    memset(keep, 0, (size_t)r->f->m);
    for (int k = 0; k < set->count; k++)
        keep[set->axioms[k]] = true;
    subformula_take(&r->set, r->f, keep);
    if (seen_before(&r->seen, &r->set.formula))
        return true;
    search_goal goal = {
        .beat = length + 1, .all_used = true, .jobs = r->jobs, .report = report, .context = r};
    r->outcome = search_run(r->search, &r->set.formula, goal, r->limit, &r->of_set);
    if (r->outcome != SEARCH_RAN)
        return false;
    if (r->of_set.upper == length) /* it displaces any equally long one, found by luck */
        r->verdict->upper = 0;
    subformula_offer(&r->set, r->f, &r->of_set.proof, r->verdict);
    return r->of_set.lower > length && poll(r);
}

search_outcome rounds_solve(search *s, const formula *f, int jobs, bounds_watch watch,
                            const limit *l, verdict *v) {
    search_outcome outcome = search_tree(s, f, v);
    if (outcome != SEARCH_RAN) {
        v->upper = 0;
        return outcome;
    }
    int tree_length = refutation_used_length(f, &v->proof);
    v->upper = tree_length;
    v->lower = 1;
    rounds *r = calloc(1, sizeof *r);
    subset_lister *lister = subset_lister_new(f);
    outcome = SEARCH_NO_MEMORY;
    if (r && lister) {
        *r = (rounds){.search = s, .f = f, .jobs = jobs, .watch = watch, .limit = l, .verdict = v};
        while (v->lower < tree_length && v->lower / 2 <= SUBSET_MAX_CLAUSES) {
            bool same_sets = v->lower % 2;
            bool ruled_out =
                (same_sets && !r->has_candidate) ||
                subsets_each(lister, v->lower / 2, (subset_visitor){search_set, poll, r});
            seen_clear(&r->seen);
            if (!ruled_out)
                break;
            v->lower++;
        }
        outcome = r->outcome;
    }
    subset_lister_free(lister);
    free(r);
    return outcome;
}
