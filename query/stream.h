/* Records, pulled one at a time, so that an answer of any size needs no more memory than a small
 * one. A stream that wraps another owns it, and fails if it is given NULL, so they can be chained
 * with one check at the end. */
#pragma once

#include "catalog/store/snapshot.h"

typedef VECTOR(record) record_list;

/* The first member of each kind of stream. */
typedef struct record_stream record_stream;
struct record_stream {
    bool (*next)(record_stream *self, const record **r, failure *why);
    void (*close)(record_stream *self);
};

/* Sets *r to NULL at the end. A record is valid until the next call, and its key as long as the
 * snapshot. */
static inline bool stream_next(record_stream *s, const record **r, failure *why) {
    return s->next(s, r, why);
}

/* Takes NULL too. */
void stream_close(record_stream *s);

/* Visits the records and closes the stream. */
bool stream_each(record_stream *s, visitor *each, void *context, failure *why);

/* Takes over the list, and leaves it empty. */
record_stream *stream_of_list(record_list *list, failure *why);

/* The first `limit` records. */
record_stream *stream_limit(record_stream *inner, uint64_t limit, failure *why);

/* `wanted` of the inner stream's `total` records, in their order. Every such subset is equally
 * likely, and the seed decides which. */
record_stream *stream_sample(record_stream *inner, uint64_t total, uint64_t wanted, uint64_t seed,
                             failure *why);

void record_list_sort(record_list *list);
