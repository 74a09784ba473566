/* What a summary keeps of one cell. */
#pragma once

#include "dumps/summary/summary.h"
#include "query/survey.h"

/* Appends the cell's rows of the counts file, and the lines of its listed formulas in the order of
 * those rows. `groups` are the cell's, sorted. Adds the number of lines to `listed`. */
bool summarise_cell(const survey *s, const group_list *groups, buffer *counts, buffer *lines,
                    uint64_t *listed, failure *why);
