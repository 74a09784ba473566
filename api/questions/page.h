/* An answer as one HTML page. */
#pragma once

#include "api/questions/answer.h"

/* The answer must be to a plot of hardness with `is_page`. `title` may be NULL. The page's
 * commands name no catalog, as it is meant to be sent to others. */
bool answer_print_page(buffer *out, const answer *a, const char *title, const char *version,
                       failure *why);
