/* `build`: the levels that a filter names, from the smallest up. */
#pragma once

#include "api/options.h"
#include "build/builder.h"

typedef struct {
    const filter *filter;              /* its class, m and n count */
    uint32_t shard_index, shard_count; /* 0 of 1 for whole levels */
    int jobs;
    bool again; /* also generates what is marked complete, and adds what was missing */

    /* Called after each level, finished or not. May be NULL. */
    void (*level_ended)(void *context, int m, const build_result *result, double seconds);
    void *context;
} build_options;

#define TAKES_FOR_BUILD                                                                            \
    (TAKES(CLASS) | TAKES(N) | TAKES(M) | TAKES(SHARD) | TAKES(AGAIN) | TAKES(JOBS))

/* It points into the arguments. */
build_options build_options_of(const arguments *a);

/* Refuses, as a usage error, a range with anything in it that cannot be built. */
bool build_check(const build_options *options, failure *why);

/* `total` sums up the levels. If it is not `finished`, the same call goes on from there. */
bool build_catalog(store *catalog, const build_options *options, const monitor *watch,
                   build_result *total, failure *why);
