/* Builds one level or shard into a catalog: finds what is lacking, and has it generated. */
#pragma once

#include "build/result.h"
#include "catalog/store/store.h"
#include "catalog/support/monitor.h"

typedef struct {
    formula_class class;
    int m;
    variable_counts n_set;
    uint32_t shard_index, shard_count; /* 0 of 1 for the whole level */
    int jobs;
    bool again;   /* also generates what is marked finished */
    bool patient; /* waits for a process that is building the same, instead of repeating its work */
} build_request;

/* Generates what the catalog lacks of one level or shard, committing every few seconds. Refuses
 * what require_buildable does. */
bool build_level(store *catalog, const build_request *request, const monitor *watch,
                 build_result *result, failure *why);

/* The catalog remembers what has been built again, so that a series of requests goes on where it
 * was interrupted. After the last of them, this lets each be built again once more. */
bool build_forget_again(store *catalog, const build_request *request, failure *why);
