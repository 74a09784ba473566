#include "query/sql/sorting.h"

#include <inttypes.h>
#include <stdio.h>

#include "query/sql/statement.h"
#include "query/sql/text.h"

static void print_key(buffer *out, sql_item key) {
    char name[32];
    bool minus = key.text[0] == '-';
    snprintf(name, sizeof name, "%.*s", key.length - minus, key.text + minus);
    const char *direction = minus ? " DESC" : "";
    int which = field_named(name);
    if (which == FIELD_ID) /* its n and m sort as numbers */
        buffer_printf(out, "formulas.n%s, formulas.m%s, formulas.id%s, ", direction, direction,
                      direction);
    else if (which >= 0)
        buffer_printf(out, "%s%s NULLS LAST, ", name, direction);
    else
        buffer_printf(out, "%.*s NULLS LAST, ", key.length, key.text);
}

bool sorting_print_clauses(buffer *out, const char *keys, uint64_t limit, failure *why) {
    buffer_text(out, " ORDER BY ");
    while (keys) {
        sql_item key;
        if (!sql_take_item(&keys, &key, why))
            return false;
        print_key(out, key);
    }
    buffer_text(out, "formulas." KEY_COLUMN_NAME);
    if (limit <= INT64_MAX)
        buffer_printf(out, " LIMIT %" PRIu64, limit);
    return true;
}

static sqlite3_stmt *prepare(sql_session *session, const char *keys, uint64_t limit,
                             sql_usage *usage, failure *why) {
    buffer text = {0};
    buffer_printf(&text, "SELECT " KEY_COLUMN_NAME " FROM %s AS formulas",
                  SQL_TABLE_NAMES[TABLE_TO_SORT]);
    sqlite3_stmt *statement = sorting_print_clauses(&text, keys, limit, why)
                                  ? statement_prepare(session, &text, usage, why)
                                  : NULL;
    buffer_free(&text);
    return statement;
}

bool sorting_check(sql_session *session, const char *keys, sql_usage *usage, failure *why) {
    sqlite3_stmt *statement = prepare(session, keys, UNBOUNDED, usage, why);
    bool ok = statement;
    sqlite3_finalize(statement);
    return ok;
}

record_stream *sorting_open(sql_session *session, const char *keys, uint64_t limit,
                            record_stream *records, failure *why) {
    if (!records)
        return NULL;
    session->tables[TABLE_TO_SORT].once = records;
    return statement_records(session, prepare(session, keys, limit, NULL, why), TABLE_TO_SORT,
                             records, why);
}
