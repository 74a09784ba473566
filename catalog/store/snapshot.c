#include <errno.h>
#include <stdlib.h>

#include "catalog/store/tables.h"

static const byte_span EVERYTHING = {NULL, 0};

snapshot *snapshot_begin(store *s, failure *why) {
    snapshot *view = calloc(1, sizeof *view);
    int code = !view ? ENOMEM : s->env ? store_begin(s, MDB_RDONLY, &view->txn) : 0;
    if (code) {
        store_check(s, code, why);
        free(view);
        return NULL;
    }
    view->store = s;
    return view;
}

bool snapshot_is_sound(const snapshot *view, failure *why) {
    const store *s = view->store;
    /* Writers cannot see such a reader, and reuse its pages from the second commit after it. */
    return !view->txn || !s->unlocked || store_generation(s) <= mdb_txn_id(view->txn) + 1 ||
           refuse(why, "the catalog %s changed while it was read without a lock; try again",
                  s->folder.text);
}

bool snapshot_end(snapshot *view, bool ok, failure *why) {
    if (!view)
        return false;
    ok = snapshot_is_sound(view, why) && ok;
    if (view->finder)
        mdb_cursor_close(view->finder);
    if (view->txn)
        mdb_txn_abort(view->txn);
    free(view);
    return ok;
}

int walk_table(const snapshot *view, int table, byte_span prefix, byte_span start, walker *each,
               void *context) {
    MDB_cursor *cursor;
    if (!view->txn)
        return 0;
    int code = mdb_cursor_open(view->txn, view->store->tables[table], &cursor);
    if (code)
        return code;
    MDB_val key = to_val(start), value;
    for (MDB_cursor_op move = start.size ? MDB_SET_RANGE : MDB_FIRST; !code; move = MDB_NEXT) {
        code = mdb_cursor_get(cursor, &key, &value, move);
        if (code || key.mv_size < prefix.size ||
            (prefix.size && memcmp(key.mv_data, prefix.bytes, prefix.size) != 0))
            break;
        code = each(context, to_span(key), to_span(value));
    }
    mdb_cursor_close(cursor);
    return code == MDB_NOTFOUND ? 0 : code;
}

static bool list_table(snapshot *view, int table, byte_span prefix, walker *each, void *list,
                       failure *why) {
    return store_check(view->store, walk_table(view, table, prefix, prefix, each, list), why);
}

static int collect_group(void *context, byte_span key, byte_span value) {
    group_list *groups = context;
    if (key.size != GROUP_BYTES || value.size != 8)
        return BAD_BYTES;
    group g = group_read(key.bytes);
    g.count = get_number(value.bytes, 8);
    if (g.segment.m < 1 || g.segment.m > CATALOG_MAX_CLAUSES || g.segment.n > CATALOG_MAX_VARIABLES)
        return BAD_BYTES;
    VECTOR_PUSH(groups, g);
    return groups->failed ? ENOMEM : 0;
}

bool snapshot_groups(snapshot *view, group_list *groups, failure *why) {
    return list_table(view, COUNTS, EVERYTHING, collect_group, groups, why);
}

static int collect_shard(void *context, byte_span key, byte_span value) {
    shard_list *shards = context;
    shard s;
    if (key.size != SHARD_BYTES || value.size != 8 || !shard_read(key.bytes, value.bytes, &s))
        return BAD_BYTES;
    VECTOR_PUSH(shards, s);
    return shards->failed ? ENOMEM : 0;
}

bool snapshot_shards(snapshot *view, shard_list *shards, failure *why) {
    return list_table(view, SHARDS, EVERYTHING, collect_shard, shards, why);
}

static bool unit_read(byte_span key, byte_span value, unit_mark *mark) {
    if (key.size != UNIT_BYTES || value.size != 4)
        return false;
    *mark = (unit_mark){(uint32_t)get_number(key.bytes + RUN_BYTES, 4),
                        (uint32_t)get_number(value.bytes, 4)};
    return true;
}

static int collect_partial(void *context, byte_span key, byte_span value) {
    partial_shard_list *list = context;
    partial_shard next = {0};
    unit_mark mark;
    if (!unit_read(key, value, &mark) ||
        !shard_read(key.bytes, key.bytes + SHARD_BYTES, &next.shard))
        return BAD_BYTES;
    /* A run's total is its last entry, so one that has a total is over. */
    size_t count = list->count;
    if (!count || list->items[count - 1].units) {
        VECTOR_PUSH(list, next);
        if (list->failed)
            return ENOMEM;
        count++;
    }
    partial_shard *run = &list->items[count - 1];
    if (mark.unit == UNIT_TOTAL)
        run->units = mark.position;
    else
        run->units_done += mark.position == UNIT_DONE;
    return 0;
}

bool snapshot_partial_shards(snapshot *view, partial_shard_list *partial, failure *why) {
    return list_table(view, UNITS, EVERYTHING, collect_partial, partial, why);
}

static int collect_unit(void *context, byte_span key, byte_span value) {
    unit_mark_list *units = context;
    unit_mark mark;
    if (!unit_read(key, value, &mark))
        return BAD_BYTES;
    if (mark.unit != UNIT_TOTAL)
        VECTOR_PUSH(units, mark);
    return units->failed ? ENOMEM : 0;
}

bool snapshot_units(snapshot *view, const shard *s, unit_mark_list *units, failure *why) {
    uint8_t prefix[RUN_BYTES];
    shard_write(s, prefix);
    return list_table(view, UNITS, (byte_span){prefix, sizeof prefix}, collect_unit, units, why);
}

typedef struct {
    snapshot *view;
    byte_span after;
    visitor *each;
    void *context;
    failure *why;
} scan;

static int deliver(const scan *s, const record *r) {
    visit next = s->each(s->context, r, s->why);
    return next == VISIT_NEXT ? 0 : next == VISIT_STOP ? MDB_NOTFOUND : EXPLAINED;
}

static int visit_record(void *context, byte_span key, byte_span value) {
    scan *s = context;
    record r;
    bool seen = s->after.size && !span_compare(key, s->after);
    s->after.size = 0;
    if (seen)
        return 0;
    return record_decode(key, value, &r) ? deliver(s, &r) : BAD_BYTES;
}

bool snapshot_scan(snapshot *view, const segment *where, byte_span after, visitor *each,
                   void *context, failure *why) {
    uint8_t bytes[SEGMENT_BYTES] = {0};
    byte_span prefix = {bytes, where ? sizeof bytes : 0};
    scan s = {view, after, each, context, why};
    if (where)
        segment_write(*where, bytes);
    int code = walk_table(view, FORMULAS, prefix, after.size ? after : prefix, visit_record, &s);
    return store_check(view->store, code, why);
}

bool group_is_indexed(const group *g) {
    return g->hardness && g->count <= INDEXED_MEMBERS;
}

static int visit_indexed(void *context, byte_span listed, byte_span value) {
    const scan *s = context;
    size_t size = listed.size - GROUP_BYTES;
    uint8_t key[MAX_KEY_BYTES];
    if (value.size || size > MAX_KEY_BYTES - SEGMENT_BYTES)
        return BAD_BYTES;
    memcpy(key, listed.bytes, SEGMENT_BYTES);
    memcpy(key + SEGMENT_BYTES, listed.bytes + GROUP_BYTES, size);
    record r;
    bool found;
    if (!snapshot_find(s->view, (byte_span){key, SEGMENT_BYTES + size}, &r, &found, s->why))
        return EXPLAINED;
    group expected = group_read(listed.bytes), actual = found ? record_group(&r) : expected;
    if (found && !group_compare(&expected, &actual))
        return deliver(s, &r);
    failure_set(s->why, false,
                "the catalog is damaged: the index disagrees with a record at m = %d",
                expected.segment.m);
    return EXPLAINED;
}

bool snapshot_scan_group(snapshot *view, const group *g, visitor *each, void *context,
                         failure *why) {
    uint8_t bytes[GROUP_BYTES];
    byte_span prefix = {bytes, sizeof bytes};
    scan s = {view, EVERYTHING, each, context, why};
    group_write(g, bytes);
    return store_check(view->store, walk_table(view, INDEX, prefix, prefix, visit_indexed, &s),
                       why);
}

bool snapshot_find(snapshot *view, byte_span key, record *r, bool *found, failure *why) {
    MDB_val at = to_val(key), value;
    int code = view->txn ? 0 : MDB_NOTFOUND;
    /* A cursor is kept because look-ups in key order then mostly stay on one page. */
    if (!code && !view->finder)
        code = mdb_cursor_open(view->txn, view->store->tables[FORMULAS], &view->finder);
    code = code ? code : mdb_cursor_get(view->finder, &at, &value, MDB_SET_KEY);
    *found = !code;
    if (*found && !record_decode(to_span(at), to_span(value), r))
        code = BAD_BYTES;
    return code == MDB_NOTFOUND || store_check(view->store, code, why);
}

int read_proof(store *s, MDB_txn *txn, uint64_t payload, byte_span *proof) {
    if (payload_cached(s->codec, payload, proof))
        return 0;
    uint8_t bytes[5];
    MDB_val key = {sizeof bytes, bytes}, frame;
    put_number(bytes, sizeof bytes, payload >> SLOT_BITS);
    int code = mdb_get(txn, s->tables[PAYLOADS], &key, &frame);
    if (code)
        return code == MDB_NOTFOUND ? BAD_BYTES : code;
    return payload_open(s->codec, payload >> SLOT_BITS, to_span(frame)) &&
                   payload_cached(s->codec, payload, proof)
               ? 0
               : BAD_BYTES;
}

bool snapshot_entry(snapshot *view, const record *r, entry *e, failure *why) {
    *e = (entry){*r, EVERYTHING};
    int code = r->facts.upper ? read_proof(view->store, view->txn, r->facts.payload, &e->proof) : 0;
    if (code == BAD_BYTES)
        return refuse_record(why, r, "its stored refutation is damaged");
    return store_check(view->store, code, why);
}
