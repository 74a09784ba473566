/* Joins a filter to the daemon, which knows none. */
#pragma once

#include "hardness/daemon.h"
#include "query/filter.h"

/* Runs the daemon on the filter's formulas with at most `greatest_m` clauses. */
bool fill_hardness(store *catalog, const filter *f, int greatest_m, daemon_options options,
                   const monitor *watch, daemon_result *result, failure *why);
