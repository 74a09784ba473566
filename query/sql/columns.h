/* The columns of the SQL table `formulas`: the fields, and those that appear only when they are
 * named. Internal to query/sql/. */
#pragma once

#include <sqlite3.h>

#include "query/fields.h"
#include "query/scan.h"

/* The first FIELD_COUNT columns are the fields, in their order. */
typedef enum {
    COLUMN_CLASS = FIELD_COUNT,
    COLUMN_SATURATED,
    COLUMN_COPIES,
    COLUMN_SAVING,
    COLUMN_WIDTH,
    COLUMN_MIN_WIDTH,
    COLUMN_POINTS,
    COLUMN_MIN_DEGREE,
    COLUMN_DEPTH,
    COLUMN_CLAUSES,
    COLUMN_REFUTATION,
    COLUMN_KEY, /* the record's key, which identifies and orders rows; not for users */
    COLUMN_COUNT
} column_id;

/* Declared types that tell a renderer more than SQLite's own do. */
#define BOOLEAN_TYPE "BOOLEAN"
#define JSON_TYPE "JSON_TEXT"

#define KEY_COLUMN_NAME "_key"

const char *column_name(int which);

/* All but the key, ended by NULL. */
const char *const *column_names_for_users(void);

/* -1 for no column. */
int column_named(const char *name);

/* Sets of columns. All formulas of a group agree on the first. The second are unknown until a
 * formula is solved, and the third are bounds that solving it changes. */
uint64_t columns_of_groups(void);
uint64_t columns_unknown_until_solved(void);
uint64_t columns_of_bounds(void);

/* The CREATE TABLE statement for sqlite3_declare_vtab. */
void columns_print_schema(buffer *out);

/* One record, with what has been unpacked of it so far. */
typedef struct {
    const scan_source *source;
    const record *record;
    bool unpacked;
    formula formula;
    buffer text;
} column_row;

/* Computes one value and makes it SQLite's result. */
bool column_result(sqlite3_context *result, column_row *row, int which, failure *why);
