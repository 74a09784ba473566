/* The daemon's unit of work: some unsolved records of one segment, and what became of them. */
#pragma once

#include "catalog/support/pool.h"
#include "hardness/daemon.h"

typedef struct {
    job job;
    segment segment;
    buffer todo;
    size_t offset; /* into `todo`: a chunk comes back early if it is slow */
    buffer results;
    daemon_result counts;
    bool ok;
    failure why;
} chunk;

/* How many records of the segment make a chunk. */
size_t chunk_capacity(engine e, segment where);

/* An empty chunk for records like this one. NULL if memory is short. */
chunk *chunk_new(engine e, const record *like);

/* Whether an attempt with these options could get further than earlier ones did. */
bool is_worth_trying(const facts *known, const daemon_options *options);

/* Solves records until the chunk is done, a fraction of a second has passed, or it is stopped. */
void chunk_run(chunk *c, solver *s);

void chunk_free(chunk *c);
