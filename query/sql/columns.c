#include "query/sql/columns.h"

#include <pthread.h>
#include <strings.h>

#include "catalog/formats/formulas/print.h"
#include "catalog/formula/id.h"
#include "catalog/formula/measures.h"

static const struct {
    const char *name, *type;
} ON_REQUEST[COLUMN_COUNT] = {
    [COLUMN_CLASS] = {"class", "TEXT"},
    [COLUMN_SATURATED] = {"saturated", BOOLEAN_TYPE},
    [COLUMN_COPIES] = {"copies", "INTEGER"},
    [COLUMN_SAVING] = {"saving", "INTEGER"},
    [COLUMN_WIDTH] = {"width", "INTEGER"},
    [COLUMN_MIN_WIDTH] = {"min_width", "INTEGER"},
    [COLUMN_POINTS] = {"points", "INTEGER"},
    [COLUMN_MIN_DEGREE] = {"min_degree", "INTEGER"},
    [COLUMN_DEPTH] = {"depth", "INTEGER"},
    [COLUMN_CLAUSES] = {"clauses", JSON_TYPE},
    [COLUMN_REFUTATION] = {"refutation", JSON_TYPE},
    [COLUMN_KEY] = {KEY_COLUMN_NAME, "BLOB"},
};

const char *column_name(int which) {
    return which < FIELD_COUNT ? FIELD_NAMES[which] : ON_REQUEST[which].name;
}

static const char *field_names[COLUMN_KEY + 1];

static void list_field_names(void) {
    for (int which = 0; which < COLUMN_KEY; which++)
        field_names[which] = column_name(which);
}

const char *const *column_names_for_users(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, list_field_names);
    return field_names;
}

int column_named(const char *name) {
    for (int which = 0; which < COLUMN_COUNT; which++)
        if (!strcasecmp(name, column_name(which)))
            return which;
    return -1;
}

uint64_t columns_of_groups(void) {
    return bit_at(FIELD_N) | bit_at(FIELD_M) | bit_at(FIELD_DEFICIENCY) | bit_at(FIELD_LITERALS) |
           bit_at(FIELD_HITTING) | bit_at(FIELD_REGULAR) | bit_at(FIELD_IRREDUCIBLE) |
           bit_at(FIELD_HARDNESS) | bit_at(COLUMN_CLASS) | bit_at(COLUMN_SATURATED);
}

uint64_t columns_unknown_until_solved(void) {
    return bit_at(FIELD_HARDNESS) | bit_at(FIELD_TREE) | bit_at(COLUMN_SAVING);
}

uint64_t columns_of_bounds(void) {
    return bit_at(FIELD_LOWER) | bit_at(FIELD_UPPER) | bit_at(COLUMN_REFUTATION);
}

static const char *field_type(field which) {
    if (which == FIELD_ID)
        return "TEXT";
    return field_is_boolean(which) ? BOOLEAN_TYPE : "INTEGER";
}

void columns_print_schema(buffer *out) {
    buffer_text(out, "CREATE TABLE formulas(");
    for (field which = 0; which < FIELD_COUNT; which++)
        buffer_printf(out, "%s %s, ", FIELD_NAMES[which], field_type(which));
    /* `SELECT *` leaves out a hidden column. */
    for (int which = FIELD_COUNT; which < COLUMN_COUNT; which++)
        buffer_printf(out, "%s %s HIDDEN, ", ON_REQUEST[which].name, ON_REQUEST[which].type);
    buffer_text(out, "PRIMARY KEY(" KEY_COLUMN_NAME ")) WITHOUT ROWID");
}

static bool result_text(sqlite3_context *result, buffer *text, failure *why) {
    if (text->failed)
        return out_of_memory(why);
    sqlite3_result_text(result, text->data, (int)text->size, SQLITE_TRANSIENT);
    return true;
}

static bool result_refutation(sqlite3_context *result, column_row *row, failure *why) {
    entry e;
    refutation proof;
    if (!row->record->facts.upper)
        return true;
    if (!scan_entry(row->source, row->record, &e, why) ||
        !entry_unpack(&e, &row->formula, &proof, why))
        return false;
    print_json_steps(&row->text, &proof);
    return result_text(result, &row->text, why);
}

static int measure(const formula *f, int which) {
    switch (which) {
    case COLUMN_WIDTH:
        return formula_width(f);
    case COLUMN_MIN_WIDTH:
        return formula_min_width(f);
    case COLUMN_POINTS:
        return formula_points(f);
    case COLUMN_MIN_DEGREE:
        return formula_min_degree(f);
    default:
        return formula_depth(f);
    }
}

/* The columns that need the clauses. */
static bool result_from_formula(sqlite3_context *result, column_row *row, int which, failure *why) {
    if (!row->unpacked && !record_formula(row->record, &row->formula, why))
        return false;
    row->unpacked = true;
    row->text.size = 0;
    switch (which) {
    case FIELD_ID:
        id_print(&row->text, &row->formula);
        return result_text(result, &row->text, why);
    case COLUMN_CLAUSES:
        print_json_clauses(&row->text, &row->formula, NULL);
        return result_text(result, &row->text, why);
    case COLUMN_REFUTATION:
        return result_refutation(result, row, why);
    default: {
        int value = measure(&row->formula, which);
        sqlite3_result_int(result, value);
        return value >= 0 || out_of_memory(why);
    }
    }
}

/* A result that is not set is NULL. */
bool column_result(sqlite3_context *result, column_row *row, int which, failure *why) {
    const record *r = row->record;
    if (which > FIELD_ID && which < FIELD_COUNT) {
        int64_t value = record_field(r, (field)which);
        if (value != NOT_KNOWN)
            sqlite3_result_int64(result, value);
        return true;
    }
    switch (which) {
    case COLUMN_CLASS:
        sqlite3_result_text(result, CLASS_NAMES[class_narrowest(r->facts.traits)], -1,
                            SQLITE_STATIC);
        return true;
    case COLUMN_SATURATED:
        sqlite3_result_int(result, (r->facts.traits & SATURATED) != 0);
        return true;
    case COLUMN_COPIES:
        sqlite3_result_int64(result, (int64_t)isomorphic_copies(r->segment.n, r->facts.aut));
        return true;
    case COLUMN_SAVING:
        if (facts_hardness(&r->facts) && r->facts.tree)
            sqlite3_result_int(
                result, hardness_saving(r->segment.m, r->facts.tree, facts_hardness(&r->facts)));
        return true;
    case COLUMN_KEY:
        sqlite3_result_blob(result, r->key.bytes, (int)r->key.size, SQLITE_STATIC);
        return true;
    default:
        return result_from_formula(result, row, which, why);
    }
}
