/* What a page shows, as the JSON that its script reads. docs/using/page.md lists the members. */
#pragma once

#include "query/statistics.h"

/* Where more formulas tie for a cell's greatest hardness, the first in key order are listed. */
enum { PAGE_MOST_LISTED = 100 };

typedef struct {
    const char *title; /* the user's; NULL for none */
    const char *version;
    const char *footer; /* on completeness, as lines */
    bool complete;
    bool classes_named; /* by the user, and not chosen as a plot chooses them */
    const statistics *chart;
    /* One for each class, at least one, with the same ranges and condition. Their `members` must
     * have the published formulas that attain a cell's greatest hardness. */
    const survey *surveys[CLASS_COUNT];
    int survey_count;
} page_content;

/* Every refutation in it passes the checker first. */
bool page_print_data(buffer *out, const page_content *content, failure *why);
