#include "query/feed.h"

static bool takes(const filter *f, const record *r) {
    group g = record_group(r);
    return (g.hardness || !filter_has(f, BY_HARDNESS)) && filter_takes_group(f, &g) &&
           filter_takes_record(f, r);
}

static bool feed_next(record_stream *self, const record **r, failure *why) {
    feed_stream *s = (feed_stream *)self;
    do {
        if (!s->feed->next(s->feed->context, &s->current, why))
            return false;
        *r = s->current ? &s->current->record : NULL;
    } while (*r && !takes(s->filter, *r));
    return true;
}

static void feed_close(record_stream *self) {
    (void)self;
}

feed_stream feed_stream_of(const entry_feed *feed, const filter *f) {
    return (feed_stream){.stream = {feed_next, feed_close}, .feed = feed, .filter = f};
}
