/* Fills in hardness and refutations for the formulas of a catalog that lack them, cheapest first.
 * Several daemons share a catalog by claiming its segments. */
#pragma once

#include "catalog/store/store.h"
#include "catalog/support/monitor.h"
#include "hardness/solver.h"

typedef struct {
    /* Which unsolved formulas to take. Either may be NULL for all. */
    bool (*wants_group)(const void *context, const group *g);
    bool (*wants_record)(const void *context, const record *r);
    const void *context;

    engine engine;
    double time_limit; /* for each formula; one that has failed with as much is not tried again */
    int jobs;
    bool watch;         /* stay, and wait for more, until the monitor stops it */
    bool ignore_claims; /* repeat another daemon's work rather than wait for it */
} daemon_options;

typedef struct {
    uint64_t solved, bounded; /* by this call: made exact, and left with bounds */
} daemon_result;

bool daemon_run(store *catalog, const daemon_options *options, const monitor *watch,
                daemon_result *result, failure *why);
