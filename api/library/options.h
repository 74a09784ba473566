/* Reads the lists of "name=value" that the calls of hitcat.h take. Internal to api/library/. */
#pragma once

#include "hardness/solver.h"
#include "query/filter.h"

typedef enum {
    KEY_N, /* the ranges, in the order of range_kind */
    KEY_M,
    KEY_DEFICIENCY,
    KEY_HARDNESS,
    KEY_AUT,
    KEY_LITERALS,
    KEY_CLASS,
    KEY_WHERE,
    KEY_FIELDS,
    KEY_SORT,
    KEY_LIMIT,
    KEY_SAMPLE,
    KEY_SEED,
    KEY_ENGINE,
    KEY_TIME_LIMIT,
    KEY_JOBS,
    KEY_HARDEST, /* the switches, from here on */
    KEY_COUNT,
    KEY_TREE,
    KEY_DECOMPOSITION,
    KEY_AGAIN,
    KEY_NO_COMPUTE,
    KEY_NO_PUBLISHED,
    KEY_READ_ONLY,
    KEYS
} option_key;

#define KEY(name) (1u << KEY_##name)
#define FILTER_KEYS                                                                                \
    (KEY(CLASS) | KEY(N) | KEY(M) | KEY(DEFICIENCY) | KEY(HARDNESS) | KEY(AUT) | KEY(LITERALS))

typedef struct {
    const char *given[KEYS]; /* the caller's own text; NULL if absent, "" for a switch */
    engine engine;
    double time_limit;      /* 0 if absent */
    int jobs;               /* 0 if absent */
    uint64_t limit, sample; /* UNBOUNDED if absent */
    uint64_t seed;
} option_values;

/* `taken` is a sum of KEYs. Failures are usage errors, here and below. */
bool options_read(option_values *o, const char *const *list, unsigned taken, failure *why);

bool options_filter(const option_values *o, formula_class usual, filter *f, failure *why);

/* For work on a catalog: one for each core, unless the options say otherwise. */
int options_jobs(const option_values *o);
