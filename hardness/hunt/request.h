/* What a hunt is asked to do. */
#pragma once

#include "catalog/formula/classes.h"
#include "catalog/formula/sizes.h"
#include "hardness/hunt/specimen.h"

typedef struct {
    formula_class class;
    int m;                 /* 1 to SEARCH_MAX_CLAUSES */
    variable_counts n_set; /* that are wanted: at least one, and none past the search's */
    /* Formulas to start from, of any level: minimally unsatisfiable, and hitting if the class is.
     */
    const specimen *starts;
    size_t start_count;
    uint64_t seed; /* with one thread it fixes all but where the hunt ends */
    int jobs;
    double seconds; /* 0 for no limit */
    int until;      /* unless 0, the hunt ends once a formula is proved at least this hard */

    /* Gets each formula with the greatest lower bound, at the end. False fails the hunt. */
    bool (*found)(void *context, const formula *canonical, const verdict *v, failure *why);
    /* May be NULL. Gets each new formula that is taken to be of the level, on any of the hunt's
     * threads. Returns whether to go on. */
    bool (*met)(void *context, const formula *canonical);
    void *context;
} hunt_request;
