/* What a document or picture says about itself. A caption is plain text, a sentence to a line; the
 * sentences on completeness come from query/completeness.h. */
#pragma once

#include "query/survey.h"

/* Names the filters other than class and m, and the condition. Nothing if there are none. */
void caption_print_selection(buffer *out, const survey *s);
