/* What the daemon is asked to do, and what it did. */
#pragma once

#include "catalog/store/store.h"
#include "hardness/plan.h"
#include "hardness/solver.h"

typedef struct {
    /* Which formulas are in range. Either may be NULL for all. */
    bool (*wants_group)(const void *context, const group *g);
    bool (*wants_record)(const void *context, const record *r);
    const void *context;

    plan_goal goal;
    engine engine;
    double time_limit; /* for each formula; one that has failed with as much is not tried again */
    int jobs;
    bool watch;        /* stay, and wait for more, until the monitor stops it */
    bool ignore_locks; /* repeat another daemon's work rather than wait for it */
} daemon_options;

/* What one call did. */
typedef struct {
    uint64_t solved;          /* formulas made exact */
    uint64_t bounded;         /* attempts that ended with bounds */
    uint64_t short_of_memory; /* those of them that more memory would have taken further */
} daemon_result;
