/* What a snapshot holds for a filter, and what it lacks. Counts, tables and the greatest hardness
 * all come from here, without a scan unless the filter is on automorphisms. */
#pragma once

#include "catalog/store/snapshot.h"
#include "query/filter.h"

typedef struct {
    snapshot *view;
    const filter *filter;
    group_list stored;   /* the groups that the filter takes, with the catalog's counts */
    group_list matching; /* the same with the counts of the formulas that it takes */
    shard_list shards;

    /* Sets of levels have bit m - 1 for m. */
    uint64_t complete_levels; /* in range and generated for every n in range */
    uint64_t missing_levels;  /* in range and not so */
    uint64_t unsolved_levels;
    bool past_catalog; /* the range goes on beyond the catalog's 64 clauses */
    uint64_t solved, unsolved;
    int greatest_hardness; /* among the solved; 0 if there are none */
} survey;

/* The snapshot and the filter must outlive it. Release with survey_free in any case. */
bool survey_take(survey *s, snapshot *view, const filter *f, failure *why);
void survey_free(survey *s);

/* Keeps only the formulas that attain the greatest hardness known. `unsolved` stays as it is. */
void survey_keep_hardest(survey *s);

/* Leaves out the unsolved formulas, which a filter on hardness cannot decide. */
void survey_keep_solved(survey *s);

uint64_t survey_count(const survey *s);

bool survey_cell_is_generated(const survey *s, int n, int m);

/* Visits the formulas of one level (of all, for m = 0) in key order. */
bool survey_each(const survey *s, int m, visitor *each, void *context, failure *why);

/* A snapshot with its survey. */
bool survey_open(survey *s, store *catalog, const filter *f, failure *why);

/* Returns whether `ok` holds and the snapshot was sound. The survey's sums stay readable. */
bool survey_close(survey *s, bool ok, failure *why);
