/* Where a run starts: what earlier runs of the same shard have done of it, whatever their n.
 *
 * A unit's mark holds for the n of its run. So it serves any run with fewer n as it is, and a run
 * with more n has only the others left to do in a unit that is done. */
#pragma once

#include "catalog/store/snapshot.h"

typedef struct {
    variable_counts n_set; /* the n that are left; none if the unit is done or of another shard */
    uint32_t position;     /* from where they are left */
} unit_start;

typedef VECTOR(unit_start) unit_start_list;

static inline bool shard_has_unit(const shard *s, size_t unit) {
    return unit % s->count == s->index;
}

/* Fills an empty list with a start for each unit of the level. Of `run`, the shard and `again` are
 * given. It gets its numbers of units, and takes over `marked_n` and `missing` of earlier runs. */
bool progress_read(store *catalog, size_t units, partial_shard *run, unit_start_list *starts,
                   failure *why);
