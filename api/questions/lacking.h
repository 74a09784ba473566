/* What the published summary can do for a list or a count that it does not make whole: add the
 * matches that it lists, and tell how many it counts. */
#pragma once

#include "api/questions/answer.h"

/* The cells that the catalog lacks or has not solved far enough, and that the summary has. */
cell_set lacking_cells_in_summary(const answer *a, const answer_part *p);

/* Appends the groups of those cells whose listed formulas may be matches. */
void lacking_find_listed(const answer *a, const answer_part *p, const cell_set *cells,
                         group_list *groups);

/* Fills in the part's `outlook` for those cells. */
bool lacking_take_outlook(const answer *a, answer_part *p, const cell_set *cells, failure *why);
