/* Sorting by stored fields, which needs no SQL. query/sql/sorting.h sorts by anything else. */
#pragma once

#include "query/fields.h"
#include "query/stream.h"

/* Unknown values come last in either direction, and ties stay in the catalog's order. */
typedef struct {
    int count;
    uint64_t fields; /* of the keys, as a set */
    struct {
        int field;
        bool descending;
    } keys[USUAL_FIELDS];
} order;

/* Reads a comma list of usual fields, each with an optional `-` before it. Leaves no keys if some
 * item is anything else. A repeated field is a usage error. */
bool order_parse(const char *text, order *o, failure *why);

/* The first `limit` records in that order, in memory that grows with the limit. Reads and closes
 * `records`, and fails if that is NULL. */
record_stream *order_open(const order *o, uint64_t limit, record_stream *records, failure *why);
