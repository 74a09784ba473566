#include "query/order.h"

#include <stdio.h>
#include <stdlib.h>

/* With a limit, the rows are cut back to it whenever they number twice as many, and at least this.
 */
enum { SPARE_ROWS = 4096 };

bool order_parse(const char *text, order *o, failure *why) {
    *o = (order){0};
    for (;; text++) {
        char name[32];
        text += strspn(text, " ");
        bool descending = *text == '-';
        text += descending;
        snprintf(name, sizeof name, "%.*s", (int)strcspn(text, ","), text);
        int index = field_named(name);
        if (index < 0 || index >= USUAL_FIELDS) {
            *o = (order){0};
            return true;
        }
        if (o->fields & bit_at(index))
            return refuse_usage(why, "it names '%s' twice", name);
        o->fields |= bit_at(index);
        o->keys[o->count].field = index;
        o->keys[o->count++].descending = descending;
        text += strcspn(text, ",");
        if (!*text)
            return true;
    }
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
    description first = describe_record(a, NULL), second = describe_record(b, NULL);
    for (int k = 0; k < o->count; k++) {
        int which = o->keys[k].field;
        int64_t x = which == FIELD_ID ? 0 : FIELDS[which].number(&first);
        int64_t y = which == FIELD_ID ? 0 : FIELDS[which].number(&second);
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
    uint64_t limit;
    record_list rows;
    bool full; /* the first `limit` rows are sorted, and the last of them is the one to beat */
} sorter;

static void sort_rows(sorter *s) {
    if (s->rows.count)
        qsort_r(s->rows.items, s->rows.count, sizeof(record), compare_records, &s->order);
    s->full = s->rows.count >= s->limit;
    if (s->full)
        s->rows.count = s->limit;
}

static visit collect(void *context, const record *r, failure *why) {
    sorter *s = context;
    if (!s->limit)
        return VISIT_STOP;
    if (s->full && compare_records(r, &s->rows.items[s->limit - 1], &s->order) > 0)
        return VISIT_NEXT;
    VECTOR_PUSH(&s->rows, *r);
    if (s->rows.failed) {
        failure_set(why, FAILURE_MEMORY, "out of memory while sorting; add --limit or a filter");
        return VISIT_FAILED;
    }
    if (s->rows.count > SPARE_ROWS && s->rows.count / 2 > s->limit)
        sort_rows(s);
    return VISIT_NEXT;
}

record_stream *order_open(const order *o, uint64_t limit, record_stream *records, failure *why) {
    sorter state = {.order = *o, .limit = limit};
    if (!stream_each(records, collect, &state, why)) {
        VECTOR_FREE(&state.rows);
        return NULL;
    }
    sort_rows(&state);
    return stream_of_list(&state.rows, why);
}
