/* `verify`: what can be checked of a catalog without generating it, and what is left on trust. */
#pragma once

#include "hardness/verify.h"

typedef struct {
    verify_result checked;
    /* Where some class is complete by a loaded claim, which only `build --again` checks.
     */
    level_set loaded_levels;
} verification;

/* False at the first fault. Otherwise all is confirmed unless `checked.unconfirmed` says not. */
bool verify_catalog(store *catalog, const verify_options *options, const monitor *watch,
                    verification *outcome, failure *why);
