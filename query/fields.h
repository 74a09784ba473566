/* The fields of a formula, as JSON and CSV give them. */
#pragma once

#include "catalog/formula/canonical.h"
#include "catalog/store/record.h"

typedef enum {
    FIELD_ID,
    FIELD_N,
    FIELD_M,
    FIELD_DEFICIENCY,
    FIELD_LITERALS,
    FIELD_AUT,
    FIELD_HITTING,
    FIELD_REGULAR,
    FIELD_IRREDUCIBLE,
    FIELD_HARDNESS,
    FIELD_LOWER,
    FIELD_UPPER,
    FIELD_TREE,
    FIELD_COUNT
} field;

/* Indexed by field, and ended by NULL. */
extern const char *const FIELD_NAMES[FIELD_COUNT + 1];

static inline bool field_is_boolean(field which) {
    return which == FIELD_HITTING || which == FIELD_REGULAR || which == FIELD_IRREDUCIBLE;
}

enum { NOT_KNOWN = -1 };

/* A formula of the catalog or of a user, ready to print. */
typedef struct {
    const formula *formula;
    const int *names;         /* as in print.h */
    const formula *canonical; /* for the id; NULL if it was not computed */
    const symmetry *group;    /* if set, it gives `aut`, which may not fit a number */
    int64_t values[FIELD_COUNT];
} description;

/* A numeric or boolean field of a record, or NOT_KNOWN. */
int64_t record_field(const record *r, field which);

/* A record without a formula, which has what the group's formulas share, and this hardness (0 for
 * unknown). */
record group_stand_in(const group *g, int hardness);

/* `f` is the record's formula. */
description describe_record(const record *r, const formula *f);

/* Fills in hardness, lower, upper and tree; 0 stands for unknown. */
void describe_bounds(description *d, int lower, int upper, int tree);

/* One value, or `unknown` in its place. */
void print_field(buffer *out, const description *d, field which, const char *unknown);

/* "25", "21..25" or ">=21": a bound never looks like a value. */
void print_hardness(buffer *out, const description *d);

/* The field `refutation`: "[[1,2],[3,6]]", the premises of each step, with lines counted from 1. */
void print_json_steps(buffer *out, const refutation *proof);

/* The members of a JSON object, `clauses` included, without the braces. */
void print_json_fields(buffer *out, const description *d);
