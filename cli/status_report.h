/* The report of `status`. */
#pragma once

#include "query/survey.h"

/* `all` is a survey of every class. */
bool print_status_report(buffer *out, bool as_json, const store *catalog, const survey *all,
                         failure *why);
