/* Draws statistics as a self-contained SVG bar chart. */
#pragma once

#include "query/statistics.h"

/* `caption` is plain text for a line under the title, and may be empty. */
void chart_print_svg(buffer *out, const statistics *s, const char *caption);
