/* Tables with a formula in each row, as `query` writes them and spreadsheets save them: cells
 * separated by commas, semicolons, tabs, bars or runs of spaces, under a header that names a column
 * "clauses" or "id". Other columns are passed over. */
#pragma once

#include "catalog/formats/input.h"
#include "catalog/support/text.h"

typedef struct {
    char separator;
    int id_column, clauses_column; /* from 0, or -1 */
} table_layout;

/* If the text is a table, moves past its header. A title may stand above that. */
bool table_detect(scanner *s, table_layout *layout);

/* Moves to the next row that has anything in it. False at the end. */
bool table_find_next(scanner *s);

/* `untested` is as in ids.h. */
bool table_read(scanner *s, table_layout layout, input *in, bool *untested, failure *why);
