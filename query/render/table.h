/* The paper's tables: for each n and m, the count, the greatest hardness and how many attain it. */
#pragma once

#include "query/survey.h"

typedef enum { TABLE_TEXT, TABLE_CSV, TABLE_LATEX } table_format;

void print_table(buffer *out, table_format format, const survey *s);
