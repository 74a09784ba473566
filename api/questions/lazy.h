/* Laziness: a question first computes what it lacks, if that is quick. */
#pragma once

#include "api/catalog.h"
#include "query/completeness.h"

/* The levels that are quick to build, and those among the built ones whose
 * open formulas are quick to solve. */
typedef struct {
    level_set to_build, to_solve;
} lazy_work;

/* Looks only at the levels in `wanted`. */
lazy_work lazy_plan(const survey *s, const completeness *c, uint64_t wanted);

/* Does the work, and also solves what it builds if the answer needs hardness.
 * The caller must have ended its snapshot. An interruption is no failure. */
bool lazy_fill(store *catalog, const filter *f, hardness_need need, lazy_work work,
               const answer_settings *settings, failure *why);
