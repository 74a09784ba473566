#include "query/order.h"

#include <stdlib.h>

enum { SPARE_ROWS = 4096 };

bool order_needs_hardness(const order *o) {
    for (int k = 0; k < o->count; k++)
        if (o->keys[k].field >= FIELD_HARDNESS)
            return true;
    return false;
}

static int compare_ids(const record *a, const record *b) {
    if (a->segment.n != b->segment.n || a->segment.m != b->segment.m)
        return a->segment.n != b->segment.n ? a->segment.n - b->segment.n
                                            : a->segment.m - b->segment.m;
    return memcmp(a->key.bytes + SEGMENT_BYTES, b->key.bytes + SEGMENT_BYTES,
                  a->key.size - SEGMENT_BYTES);
}

static int compare_records(const void *left, const void *right, void *context) {
    const record *a = left, *b = right;
    const order *o = context;
    for (int k = 0; k < o->count; k++) {
        field which = o->keys[k].field;
        int64_t x = record_field(a, which), y = record_field(b, which);
        if ((x == NOT_KNOWN) != (y == NOT_KNOWN))
            return x == NOT_KNOWN ? 1 : -1;
        int sign = which == FIELD_ID ? compare_ids(a, b) : (x > y) - (x < y);
        if (sign)
            return (sign < 0) != o->keys[k].descending ? -1 : 1;
    }
    return span_compare(a->key, b->key);
}

typedef struct {
    order order;
    buffer rows;
    bool full; /* the first `limit` rows are sorted, and the last of them is the one to beat */
    visitor *each;
    void *context;
    uint64_t delivered;
} sorter;

static visit deliver(void *context, const record *r, failure *why) {
    sorter *s = context;
    visit next = s->each(s->context, r, why);
    return next == VISIT_NEXT && ++s->delivered == s->order.limit ? VISIT_STOP : next;
}

static void sort_rows(sorter *s) {
    size_t count = BUFFER_COUNT(s->rows, record);
    if (count)
        qsort_r(s->rows.data, count, sizeof(record), compare_records, &s->order);
    s->full = count >= s->order.limit;
    if (s->full)
        s->rows.size = s->order.limit * sizeof(record);
}

static visit collect(void *context, const record *r, failure *why) {
    sorter *s = context;
    if (s->full &&
        compare_records(r, &BUFFER_ITEMS(s->rows, record)[s->order.limit - 1], &s->order) > 0)
        return VISIT_NEXT;
    buffer_add(&s->rows, r, sizeof *r);
    size_t count = BUFFER_COUNT(s->rows, record);
    if (count > SPARE_ROWS && count / 2 > s->order.limit)
        sort_rows(s);
    return !s->rows.failed || refuse(why, "out of memory while sorting; add --limit or a filter")
               ? VISIT_NEXT
               : VISIT_FAILED;
}

bool order_each(const survey *s, const order *o, visitor *each, void *context, failure *why) {
    sorter state = {.order = *o, .each = each, .context = context};
    if (!o->limit)
        return true;
    if (!o->count)
        return survey_each(s, 0, deliver, &state, why);
    visit next = survey_each(s, 0, collect, &state, why) ? VISIT_NEXT : VISIT_FAILED;
    sort_rows(&state);
    for (size_t i = 0; next == VISIT_NEXT && i < BUFFER_COUNT(state.rows, record); i++)
        next = deliver(&state, &BUFFER_ITEMS(state.rows, record)[i], why);
    buffer_free(&state.rows);
    return next != VISIT_FAILED;
}
