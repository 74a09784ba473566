/* One run: a generator's units for one shard and one set of n, on several threads and in bounded
 * memory. Formulas are committed together with the marks of the units that gave them, so a run that
 * is killed loses a few seconds and nothing else. */
#pragma once

#include "build/generator.h"
#include "build/result.h"
#include "catalog/store/store.h"
#include "catalog/support/monitor.h"

/* Of `run`, the shard, `again` and `marked_n` are given. Adds to the result's counts, and sets its
 * `finished`. The commit that ends the last unit marks the shard as built here. */
bool run_shard(store *catalog, const generator *g, partial_shard run, int jobs,
               const monitor *watch, build_result *result, failure *why);
