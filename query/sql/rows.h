/* The result of a SELECT, a row at a time, as plain values. Mistakes in the user's text are usage
 * errors. */
#pragma once

#include "query/fields.h"
#include "query/sql/session.h"

typedef struct sql_rows sql_rows;

/* A user's whole statement, over the table `formulas`. */
sql_rows *rows_of_statement(sql_session *session, const char *statement, failure *why);

/* A comma list of expressions, over the records that rows_feed will give. With `sort` (else NULL)
 * the first `limit` rows come in that order, and its keys may use the names that the list gives. */
sql_rows *rows_of_fields(sql_session *session, const char *fields, const char *sort, uint64_t limit,
                         failure *why);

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
