/* One trial: is there a refutation of exactly this length, given that none is shorter? It lists the
 * sets of axioms that such a refutation could use, and searches each. */
#pragma once

#include "hardness/axioms/corrections.h"
#include "hardness/bounds_watch.h"
#include "hardness/search/search.h"

typedef struct {
    const formula *f;
    const correction_sets *corrections;
    search *search; /* the calling thread's */
    int jobs;
    bool long_run; /* it pays to start threads. They change no result */
    bounds_watch watch;
    const limit *limit;
} trial_setting;

typedef enum {
    TRIAL_NO_SETS,   /* the length is ruled out, and no set needed a search */
    TRIAL_RULED_OUT, /* by searching */
    TRIAL_FOUND,     /* the verdict is exact, with the first such refutation in a fixed order */
    TRIAL_STOPPED,   /* at the limit, or at a set that is too large for the search */
    TRIAL_NO_MEMORY
} trial_outcome;

/* The length is v->lower, and is less than the nodes of a smallest tree. Whatever the outcome, any
 * shorter refutation than the verdict's that turns up takes its place. */
trial_outcome trial_run(const trial_setting *setting, verdict *v);
