/* The few shapes that charts are made of. Coordinates are pixels from the top left. */
#pragma once

#include "catalog/support/buffer.h"

/* `attributes` is markup. `text` is any text, and stays text. */
void svg_text(buffer *out, double x, double y, const char *attributes, const char *text);

void svg_box(buffer *out, double x, double y, double width, double height, const char *fill,
             double opacity);

/* Breaks each line of the text at spaces to fit about `columns` characters, draws the lines
 * downwards from `y` unless `out` is NULL, and returns how many there are. */
int svg_paragraph(buffer *out, double x, double y, int columns, const char *text);

enum { SVG_LINE_HEIGHT = 17 };
