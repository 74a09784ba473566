/* `hitcat hardness`: joins a filter to the daemon, which knows none, and says what is left. */
#pragma once

#include "api/options.h"
#include "hardness/daemon.h"

#define TAKES_FOR_HARDNESS                                                                         \
    (TAKES_FILTERS | TAKES(HARDEST) | TAKES(ENGINE) | TAKES(TIME_LIMIT) | TAKES(WATCH) |           \
     TAKES(JOBS))

daemon_options daemon_options_of(const arguments *a);

/* Runs the daemon on the filter's formulas with at most `greatest_m` clauses. The filter sets the
 * options' range and the class of their goal. */
bool fill_hardness(store *catalog, const filter *f, int greatest_m, daemon_options options,
                   const monitor *watch, daemon_result *result, failure *why);

typedef struct {
    daemon_result done;
    /* Of the formulas in range afterwards. */
    uint64_t solved, unsolved;
    uint64_t open; /* the unsolved ones that the goal still needs; 0 means that it is reached */
} hardness_result;

/* fill_hardness for every m, and then a look at the catalog. */
bool compute_hardness(store *catalog, const filter *f, daemon_options options, const monitor *watch,
                      hardness_result *result, failure *why);
