/* Sorting by SQL expressions. SQLite moves a large sort to temporary files. */
#pragma once

#include "query/sql/session.h"

/* A key descends if it ends in `desc`, or is one name, call or bracket with `-` before it. Unknown
 * values come last, and ties stay in the catalog's order. */
typedef struct {
    const char *keys;   /* a comma list */
    const char *fields; /* a comma list whose names the keys may use; may be NULL */
    uint64_t limit;
} sorting;

/* Checks the keys. Mistakes are usage errors. */
bool sorting_check(sql_session *session, sorting s, sql_usage *usage, failure *why);

/* The first `limit` records in that order. Takes over `records`, and fails if that is NULL. */
record_stream *sorting_open(sql_session *session, sorting s, record_stream *records, failure *why);

/* The ORDER BY and LIMIT clauses of a statement. */
bool sorting_print_clauses(buffer *out, sorting s, failure *why);
