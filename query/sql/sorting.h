/* Sorting by SQL expressions. SQLite moves a large sort to temporary files.
 *
 * `keys` is a comma list. A key descends if it is a field with `-` before it, or ends in `desc`.
 * Unknown values come last, and ties stay in the catalog's order. */
#pragma once

#include "query/sql/session.h"

/* Checks the keys. Mistakes are usage errors. */
bool sorting_check(sql_session *session, const char *keys, sql_usage *usage, failure *why);

/* The first `limit` records in that order. Takes over `records`, and fails if that is NULL. */
record_stream *sorting_open(sql_session *session, const char *keys, uint64_t limit,
                            record_stream *records, failure *why);

/* The ORDER BY and LIMIT clauses of a statement. */
bool sorting_print_clauses(buffer *out, const char *keys, uint64_t limit, failure *why);
