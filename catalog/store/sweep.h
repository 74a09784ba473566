/* Hands the entries of a snapshot to worker threads in chunks, and their output back in key order.
 * This is how `dump` and `verify` use all cores in bounded memory. */
#pragma once

#include "catalog/store/snapshot.h"
#include "catalog/support/pool.h"

typedef struct {
    /* On a worker: turns a batch into output. `first` counts the entries added before it. */
    bool (*process)(void *context, int worker, const buffer *batch, uint64_t first, buffer *output,
                    failure *why);
    /* On the calling thread, in order. */
    bool (*consume)(void *context, const buffer *output, size_t entries, failure *why);
    void *context;
    size_t chunk_entries;
} sweep_steps;

typedef struct sweep sweep;

sweep *sweep_new(snapshot *view, const sweep_steps *steps, int jobs, failure *why);

/* A visitor, with the sweep as its context. */
visit sweep_add(void *context, const record *r, failure *why);

/* Waits for everything added so far, so that what is added next starts a new chunk. */
bool sweep_flush(sweep *s, failure *why);

/* Drops whatever was not flushed. */
void sweep_free(sweep *s);
