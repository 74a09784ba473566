/* What a dump lacks of the formulas that its filter asks for, in words. */
#pragma once

#include "dumps/manifest.h"

/* Appends " This dump is incomplete: ...", or nothing if it lacks nothing. The manifest is that of
 * the survey. The text depends only on the catalog's content and the filter. */
void print_gaps(buffer *out, const manifest *m, const survey *s);
