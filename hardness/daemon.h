/* Fills in hardness and refutations for the formulas of a catalog that lack them, cheapest first.
 * Several daemons share a catalog by locking its segments. docs/using/daemon.md describes it. */
#pragma once

#include "catalog/store/store.h"
#include "catalog/support/monitor.h"
#include "hardness/options.h"

bool daemon_run(store *catalog, const daemon_options *options, const monitor *watch,
                daemon_result *result, failure *why);
