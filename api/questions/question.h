/* A question about the catalog: what `query`, `table`, `plot`, `page` and `sql` ask. */
#pragma once

#include "query/filter.h"
#include "query/statistics.h"

typedef enum { ASK_LIST, ASK_COUNT, ASK_TABLE, ASK_PLOT, ASK_SQL } question_kind;

/* Texts are the user's, and are NULL if absent. They must outlive the answer. */
typedef struct {
    question_kind kind;
    filter filter;
    /* For a table or a plot, bit c for class c, in place of the filter's. A plot without any draws
     * iuh, ruh and whatever other class the catalog has formulas of its own for. */
    unsigned classes;
    const char *where;

    /* For a list or a count, applied in this order. */
    bool hardest;
    uint64_t sample, seed; /* UNBOUNDED for no sample */
    const char *sort;
    uint64_t limit;      /* UNBOUNDED for none */
    const char *fields;  /* makes the answer rows of values */
    bool shows_hardness; /* without `fields`: whether the caller will show it */

    plot_kind plot;
    bool plain_mean;
    bool
        lists_hardest; /* for a plot: the caller will also read the hardest formulas of each cell */

    const char *statement;
} question;
