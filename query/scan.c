#include "query/scan.h"

#include <assert.h>

/* Records are read ahead in blocks, which fit the processor's nearest cache. */
enum { BLOCK_RECORDS = 512 };

typedef struct {
    record_stream stream;
    scan_source source;
    group_list groups;
    size_t first, end; /* the groups of the current segment */
    byte_span resume;  /* the key after which that segment goes on; empty if it is done */
    record_list block;
    size_t position;
} scan;

static bool is_wanted(const scan *s, const record *r) {
    if (!filter_takes_record(s->source.filter, r))
        return false;
    int hardness = facts_hardness(&r->facts);
    for (size_t i = s->first; i < s->end; i++) {
        const group *g = &s->groups.items[i];
        if (g->hardness == hardness && g->traits == r->facts.traits &&
            (!g->upper || g->upper == r->facts.upper))
            return true;
    }
    return false;
}

static visit collect(void *context, const record *r, failure *why) {
    scan *s = context;
    (void)why;
    if (is_wanted(s, r))
        VECTOR_PUSH(&s->block, *r);
    return VISIT_NEXT;
}

static visit collect_a_block(void *context, const record *r, failure *why) {
    scan *s = context;
    collect(s, r, why);
    if (s->block.count < BLOCK_RECORDS)
        return VISIT_NEXT;
    s->resume = r->key;
    return VISIT_STOP;
}

static bool read_on(scan *s, failure *why) {
    byte_span after = s->resume;
    s->resume.size = 0;
    return snapshot_scan(s->source.view, &s->groups.items[s->first].segment, after, collect_a_block,
                         s, why);
}

static bool begin_segment(scan *s, failure *why) {
    s->first = s->end;
    segment where = s->groups.items[s->first].segment;
    bool indexed = true;
    for (; s->end < s->groups.count && segment_equal(s->groups.items[s->end].segment, where);
         s->end++)
        indexed &= group_is_indexed(&s->groups.items[s->end]);
    if (cell_set_has(s->source.published, where)) {
        for (size_t i = 0; i < s->source.members->entries.count; i++) {
            const record *r = &s->source.members->entries.items[i].record;
            if (segment_equal(r->segment, where))
                collect(s, r, why);
        }
        return true;
    }
    if (!indexed)
        return read_on(s, why);
    for (size_t i = s->first; i < s->end; i++)
        if (!snapshot_scan_group(s->source.view, &s->groups.items[i], collect, s, why))
            return false;
    record_list_sort(&s->block);
    return true;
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
    if (!cell_set_has(source->published, r->segment))
        return snapshot_entry(source->view, r, e, why);
    const entry *listed = summary_members_find(source->members, r->key);
    assert(listed);
    *e = *listed;
    return true;
}
