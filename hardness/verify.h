/* Re-checks a catalog from its records up. */
#pragma once

#include "catalog/store/store.h"
#include "catalog/support/monitor.h"

typedef struct {
    uint64_t formulas, refutations;
    uint64_t recomputed; /* formulas whose hardness was computed again */
} verify_result;

/* Checks every record's canonical form, properties, bounds and refutation, then the counts, the
 * index and the marks. `recompute` also searches each exact hardness again. Stops at the first
 * fault, or when the monitor says so. */
bool verify_catalog(store *catalog, bool recompute, int jobs, const monitor *watch,
                    verify_result *result, failure *why);
