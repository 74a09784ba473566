/* The result of a SELECT, a row at a time, as plain values. Mistakes in the user's text are usage
 * errors. */
#pragma once

#include "query/fields.h"
#include "query/sql/sorting.h"

typedef struct sql_rows sql_rows;

/* A user's whole statement, over the table `formulas`. */
sql_rows *rows_of_statement(sql_session *session, const char *statement, failure *why);

/* The expressions of `s.fields`, over the records that rows_feed will give. If `s` has keys, the
 * rows are sorted and limited too, unless they span records. */
sql_rows *rows_of_fields(sql_session *session, sorting s, failure *why);

/* Whether an expression looks at several records, as count(*) does. They must then come sorted and
 * limited. */
bool rows_span_records(const sql_rows *rows);

/* Takes over the stream. */
void rows_feed(sql_rows *rows, record_stream *records);

sql_usage rows_usage(const sql_rows *rows);
int rows_width(const sql_rows *rows);
const char *rows_column_name(const sql_rows *rows, int column);

bool rows_next(sql_rows *rows, bool *has_row, failure *why);

/* A blob comes as hexadecimal text. A text is valid until the next row. */
field_value rows_value(sql_rows *rows, int column);

/* Takes NULL too. */
void rows_close(sql_rows *rows);
