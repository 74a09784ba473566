/* Statistics as a self-contained SVG bar chart, or as the numbers behind it. */
#pragma once

#include "query/statistics.h"

/* The Okabe-Ito colours, which readers with any common colour blindness can tell apart. */
extern const char *const CLASS_COLOURS[CLASS_COUNT];

/* The caption is as in query/render/caption.h, and may be empty. */
void chart_print_svg(buffer *out, const statistics *s, const char *caption);

void chart_print_csv(buffer *out, const statistics *s);
