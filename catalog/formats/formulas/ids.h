/* Lists of ids, such as 3.5.6bm1c, with blanks, commas or quotes between them. */
#pragma once

#include "catalog/formats/input.h"
#include "catalog/support/text.h"

bool ids_detect(scanner s);

/* Moves to the next id. False at the end. */
bool ids_find_next(scanner *s);

/* With `untested`, the id is not tested for being canonical, and that flag is set instead. */
bool ids_read(scanner *s, input *in, bool *untested, failure *why);

/* The same for an id that another notation holds on this line. */
bool ids_read_token(token id, int line, input *in, bool *untested, failure *why);

/* Warns if a record's id is not that of the clauses that were read from it. */
void ids_compare(token id, input *in);
