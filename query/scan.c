#include "query/scan.h"

#include <assert.h>
#include <inttypes.h>

/* Records are read ahead in blocks, which fit the processor's nearest cache. */
enum { BLOCK_RECORDS = 512 };

typedef struct {
    record_stream stream;
    scan_source source;
    group_list groups;
    size_t first, end; /* the groups of the current segment */
    byte_span resume;  /* the key after which that segment goes on; empty if it is done */
    /* Its groups' formulas that have come, and those that may be theirs: a group without an upper
     * bound may or may not count formulas that have one. */
    uint64_t delivered, doubtful;
    size_t member; /* the first of the summary's that has not come */
    record_list block;
    size_t position;
} scan;

static visit collect(void *context, const record *r, failure *why) {
    scan *s = context;
    group own = record_group(r);
    bool exact = false, loose = false;
    (void)why;
    for (size_t i = s->first; !exact && i < s->end; i++) {
        const group *g = &s->groups.items[i];
        if (g->hardness == own.hardness && g->traits == own.traits) {
            exact = g->upper == own.upper;
            loose |= !g->upper;
        }
    }
    s->delivered += exact;
    s->doubtful += loose && !exact;
    if ((exact || loose) && filter_takes_record(s->source.filter, r))
        VECTOR_PUSH(&s->block, *r);
    return VISIT_NEXT;
}

/* Collects the segment's members up to a key, and tells whether one has that key. */
static bool collect_members(scan *s, byte_span last) {
    int order = -1;
    for (; order < 0 && s->member < s->source.members->entries.count; s->member++) {
        const record *r = &s->source.members->entries.items[s->member].record;
        order = span_compare(r->key, last);
        if (order > 0)
            break;
        if (segment_equal(r->segment, s->groups.items[s->first].segment))
            collect(s, r, NULL);
    }
    return !order;
}

static visit collect_a_block(void *context, const record *r, failure *why) {
    scan *s = context;
    if (!collect_members(s, r->key))
        collect(s, r, why);
    if (s->block.count < BLOCK_RECORDS)
        return VISIT_NEXT;
    s->resume = r->key;
    return VISIT_STOP;
}

static bool end_segment(scan *s, failure *why) {
    segment where = s->groups.items[s->first].segment, after = where;
    uint8_t bytes[SEGMENT_BYTES];
    after.literals++;
    segment_write(after, bytes);
    collect_members(s, (byte_span){bytes, sizeof bytes});
    uint64_t promised = 0;
    for (size_t i = s->first; i < s->end; i++)
        promised += s->groups.items[i].count;
    if (cell_set_has(s->source.published, where) ||
        (s->delivered <= promised && promised <= s->delivered + s->doubtful))
        return true;
    return refuse(why,
                  "the catalog is damaged: with n = %d, m = %d, a scan finds %" PRIu64
                  " formulas where the counts promise %" PRIu64 "; run `hitcat verify`",
                  where.n, where.m, s->delivered, promised);
}

static bool read_on(scan *s, failure *why) {
    byte_span after = s->resume;
    s->resume.size = 0;
    return snapshot_scan(s->source.view, &s->groups.items[s->first].segment, after, collect_a_block,
                         s, why) &&
           (s->resume.size || end_segment(s, why));
}

static bool begin_segment(scan *s, failure *why) {
    s->first = s->end;
    s->delivered = s->doubtful = 0;
    segment where = s->groups.items[s->first].segment;
    bool indexed = true;
    for (; s->end < s->groups.count && segment_equal(s->groups.items[s->end].segment, where);
         s->end++)
        indexed &= group_is_indexed(&s->groups.items[s->end]);
    if (cell_set_has(s->source.published, where))
        return end_segment(s, why);
    if (!indexed)
        return read_on(s, why);
    for (size_t i = s->first; i < s->end; i++)
        if (!snapshot_scan_group(s->source.view, &s->groups.items[i], collect, s, why))
            return false;
    bool ok = end_segment(s, why);
    record_list_sort(&s->block);
    return ok;
}

/* Leaves the block empty only at the end. */
static bool refill(scan *s, failure *why) {
    s->block.count = s->position = 0;
    while (!s->block.count && (s->resume.size || s->end < s->groups.count)) {
        if (s->source.watch && monitor_stopped(s->source.watch))
            return refuse(why, "interrupted");
        if (!(s->resume.size ? read_on(s, why) : begin_segment(s, why)))
            return false;
        if (s->block.failed)
            return out_of_memory(why);
    }
    return true;
}

static bool scan_next(record_stream *self, const record **r, failure *why) {
    scan *s = (scan *)self;
    if (s->position == s->block.count && !refill(s, why))
        return false;
    *r = s->position < s->block.count ? &s->block.items[s->position++] : NULL;
    return true;
}

static void scan_close(record_stream *self) {
    scan *s = (scan *)self;
    VECTOR_FREE(&s->groups);
    VECTOR_FREE(&s->block);
    free(s);
}

record_stream *scan_open(const scan_source *source, const group_list *groups, failure *why) {
    scan *s = malloc(sizeof *s);
    if (s) {
        *s = (scan){.stream = {scan_next, scan_close}, .source = *source};
        VECTOR_APPEND(&s->groups, groups);
        if (!s->groups.failed && !groups->failed)
            return &s->stream;
        scan_close(&s->stream);
    }
    (void)out_of_memory(why);
    return NULL;
}

bool scan_find(const scan_source *source, byte_span key, record *r, failure *why) {
    const entry *listed = summary_members_find(source->members, key);
    bool found = listed;
    if (listed)
        *r = listed->record;
    else if (key.size && key.size <= MAX_KEY_BYTES &&
             !snapshot_find(source->view, key, r, &found, why))
        return false;
    return found || refuse(why, "the catalog is damaged: a formula that it listed cannot be found");
}

bool scan_entry(const scan_source *source, const record *r, entry *e, failure *why) {
    if (!source->view) {
        assert(!span_compare((*source->given)->record.key, r->key));
        *e = **source->given;
        return true;
    }
    const entry *listed = summary_members_find(source->members, r->key);
    if (!listed)
        return snapshot_entry(source->view, r, e, why);
    *e = *listed;
    return true;
}
