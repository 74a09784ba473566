/* Laziness: before they answer, `query`, `table` and `plot` compute what they lack if that is
 * quick. */
#pragma once

#include "cli/arguments.h"

/* For writing if that is wanted and allowed, else for reading. */
store *lazy_open(const arguments *a, failure *why);

/* Builds the quick levels in the filter's range and, if asked, solves what is quick to solve. Does
 * nothing to a catalog that is open for reading. An interruption is no failure. */
bool lazy_fill(store *catalog, const filter *f, bool with_hardness, int jobs, failure *why);
