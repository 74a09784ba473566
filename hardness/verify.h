/* Re-checks a catalog from its records up. */
#pragma once

#include "catalog/store/store.h"
#include "catalog/support/monitor.h"

typedef struct {
    bool recompute;    /* also repeats the search behind each lower bound, and each tree size */
    double time_limit; /* for each search, in seconds; 0 for none */
    int jobs;
} verify_options;

typedef struct {
    uint64_t formulas, refutations;

    /* With `recompute`. */
    uint64_t recomputed;   /* formulas whose hardness was computed again */
    uint64_t lower_bounds; /* unsolved ones whose lower bound is above the floor, and holds */
    uint64_t unconfirmed;  /* those for which time or memory ran out first */
} verify_result;

/* Checks every record's canonical form, properties, bounds and refutation, then the counts, the
 * index and that the marks are readable. Stops at the first fault, or when the monitor says so. */
bool verify_records(store *catalog, const verify_options *options, const monitor *watch,
                    verify_result *result, failure *why);
