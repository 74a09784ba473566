#include "hardness/axioms/shortest.h"

#include "hardness/axioms/round.h"

/* Most formulas are settled before this, and so never start a thread. */
static const double LONG_RUN_SECONDS = 0.02;

/* Raises the lower bound a round at a time. Only the smallest tree, or the refutation that a round
 * finds, ends this: one that turned up by the way may depend on the timing of threads. */
static round_outcome run_rounds(round_setting *setting, verdict *v) {
    int tree_length = v->upper;
    double began = machine_seconds();
    round_outcome outcome = ROUND_NO_SETS;
    for (v->lower = 1; v->lower < tree_length; v->lower++) {
        if (v->lower % 2 && outcome == ROUND_NO_SETS)
            continue; /* an odd length allows the same sets as the even one before it */
        setting->long_run = machine_seconds() > began + LONG_RUN_SECONDS;
        outcome = round_run(setting, v);
        if (outcome != ROUND_NO_SETS && outcome != ROUND_RULED_OUT)
            break;
    }
    return outcome;
}

search_outcome shortest_refutation(search *s, const formula *f, int jobs, bounds_watch watch,
                                   const limit *l, verdict *v) {
    search_outcome outcome = search_tree(s, f, v);
    v->upper = outcome == SEARCH_RAN ? refutation_used_length(f, &v->proof) : 0;
    v->lower = 1;
    if (outcome != SEARCH_RAN)
        return outcome;
    correction_sets corrections;
    round_setting setting = {
        .f = f, .corrections = &corrections, .search = s, .jobs = jobs, .watch = watch, .limit = l};
    bool enough_memory =
        corrections_find(&corrections, f) && run_rounds(&setting, v) != ROUND_NO_MEMORY;
    corrections_free(&corrections);
    return enough_memory ? SEARCH_RAN : SEARCH_NO_MEMORY;
}
