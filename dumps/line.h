/* One formula as a line of a dump: its JSON fields and its refutation. */
#pragma once

#include "catalog/store/batch.h"

bool line_print(buffer *out, const entry *e, failure *why);

/* Checks everything on the line that needs no search, and adds the formula to the batch. `scratch`
 * is reused between calls. */
bool line_read(const char *text, size_t length, buffer *batch, buffer *scratch, failure *why);
