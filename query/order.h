/* Sorting and limiting a query's matches. */
#pragma once

#include "query/fields.h"
#include "query/survey.h"

/* Unknown values come last in either direction, and ties stay in the catalog's order. */
typedef struct {
    int count;
    struct {
        field field;
        bool descending;
    } keys[FIELD_COUNT];
    uint64_t limit; /* UNBOUNDED for none */
} order;

bool order_needs_hardness(const order *o);

/* Visits the first matches in that order. Memory grows with the limit, and not at all without keys.
 */
bool order_each(const survey *s, const order *o, visitor *each, void *context, failure *why);
