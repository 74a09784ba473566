#include "hardness/axioms/shortest.h"

#include "hardness/axioms/subformula.h"
#include "hardness/axioms/trial.h"
#include "hardness/search/beam.h"

/* Most formulas are settled before this, and so never start a thread. */
static const double LONG_RUN_SECONDS = 0.02;

/* After a trial of at least this length, a beam search tries to lower the upper bound. It gets as
 * long as the trial took if a deadline may end the run, and a part of that otherwise. */
static const double BEAM_AFTER_SECONDS = 0.1, BEAM_SHARE_WITHOUT_DEADLINE = 0.25;

enum { BEAM_SLICE = 100000 }; /* about a millisecond, in the units of beam_advance */

/* The beam is kept from trial to trial. It works on the axioms of the best refutation at its start.
 */
typedef struct {
    subformula axioms;
    beam *beam;
} shortener;

static void shorten(shortener *s, const trial_setting *setting, double seconds, verdict *v) {
    if (!s->beam) {
        bool used[MAX_CLAUSES];
        refutation_used_axioms(setting->f, &v->proof, used);
        subformula_take(&s->axioms, setting->f, used);
        s->beam = beam_new(machine_simd(), &s->axioms.formula);
    }
    if (setting->limit->deadline <= 0)
        seconds *= BEAM_SHARE_WITHOUT_DEADLINE;
    double until = machine_seconds() + seconds;
    while (s->beam && !beam_is_finished(s->beam) && !verdict_is_exact(v) &&
           machine_seconds() < until && !limit_reached(setting->limit)) {
        const refutation *found = beam_advance(s->beam, BEAM_SLICE);
        if (found) {
            refutation proof;
            refutation_copy(&proof, found);
            subformula_offer(&s->axioms, setting->f, &proof, v);
        }
        bounds_report(&setting->watch, v->lower, v->upper);
    }
}

/* Raises the lower bound a trial at a time. Only the smallest tree, or the refutation that a trial
 * finds, ends this: one that turned up by the way may depend on timing. */
static trial_outcome run_trials(trial_setting *setting, verdict *v) {
    int tree_length = v->upper;
    double began = machine_seconds(), last_trial = 0;
    shortener upper = {.beam = NULL};
    trial_outcome outcome = TRIAL_NO_SETS;
    for (v->lower = 1; v->lower < tree_length; v->lower++) {
        if (v->lower % 2 && outcome == TRIAL_NO_SETS)
            continue; /* an odd length allows the same sets as the even one before it */
        if (last_trial >= BEAM_AFTER_SECONDS)
            shorten(&upper, setting, last_trial, v);
        double now = machine_seconds();
        setting->long_run = now > began + LONG_RUN_SECONDS;
        outcome = trial_run(setting, v);
        last_trial = machine_seconds() - now;
        if (outcome != TRIAL_NO_SETS && outcome != TRIAL_RULED_OUT)
            break;
    }
    beam_free(upper.beam);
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
    trial_setting setting = {
        .f = f, .corrections = &corrections, .search = s, .jobs = jobs, .watch = watch, .limit = l};
    bool enough_memory =
        corrections_find(&corrections, f) && run_trials(&setting, v) != TRIAL_NO_MEMORY;
    corrections_free(&corrections);
    return enough_memory ? SEARCH_RAN : SEARCH_NO_MEMORY;
}
