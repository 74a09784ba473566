/* The rows of an SQL result as text, one at a time, so that any number can stream. Text in a result
 * stays text in every format. */
#pragma once

#include "query/sql/rows.h"

typedef enum { VALUES_TABLE, VALUES_CSV, VALUES_JSONL, VALUES_LATEX, VALUES_JSON } values_format;

typedef struct {
    int width;
    bool has_text; /* it is aligned on the left then */
} aligned_column;

typedef struct {
    values_format format;
    sql_rows *rows;
    uint64_t count;
    /* A table holds back its first rows, to find how wide its columns must be. */
    VECTOR(aligned_column) columns;
    buffer held; /* their cells, the header's first, each ended by a NUL */
    bool aligned;
} values_printer;

values_printer values_begin(buffer *out, values_format format, sql_rows *rows);

/* Prints the current row. */
void values_add(buffer *out, values_printer *p);

/* Also releases the printer. LaTeX gets the caption, which is as in query/render/caption.h. */
void values_end(buffer *out, values_printer *p, buffer *caption);
