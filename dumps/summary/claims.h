/* The cells that a summary calls complete, as a sorted list of whole levels. */
#pragma once

#include "catalog/store/coverage.h"
#include "query/filter.h"

/* What the sorted finished shards make complete within the filter, with nothing claimed twice. */
shard_list claims_within(const shard_list *finished, const filter *f);

/* Adds the cells of these shards, each taken for a whole level. */
void claims_add(shard_list *claims, const shard_list *more);

/* Whether the formulas of the group's kind are all counted. */
bool claims_have(const shard_list *claims, const group *g);
