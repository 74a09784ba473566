/* The one way to change a catalog: records, payloads, counts, index and marks in one transaction.
 */
#include <errno.h>
#include <stdio.h>

#include "catalog/store/tables.h"

typedef struct {
    store *store;
    MDB_txn *txn;
    MDB_cursor *formulas;
    key_space last;    /* the greatest key; later ones are appended, which fills pages */
    uint64_t pack;     /* the number of the pack being written */
    group_list groups; /* the current counts of the groups touched in this segment */
    change_count count;
    failure *why;
} writer;

static int put(const writer *w, int table, byte_span key, byte_span value, unsigned flags) {
    MDB_val k = to_val(key), v = to_val(value);
    return mdb_put(w->txn, w->store->tables[table], &k, &v, flags);
}

static int put_count(const writer *w, int table, byte_span key, int width, uint64_t value) {
    uint8_t bytes[8];
    put_number(bytes, width, value);
    return put(w, table, key, (byte_span){bytes, (size_t)width}, 0);
}

/* A missing entry reads as 0. */
static int get_count(const writer *w, int table, byte_span key, int width, uint64_t *value) {
    MDB_val k = to_val(key), v;
    int code = mdb_get(w->txn, w->store->tables[table], &k, &v);
    *value = 0;
    if (code)
        return code == MDB_NOTFOUND ? 0 : code;
    if (v.mv_size != (size_t)width)
        return BAD_BYTES;
    *value = get_number(v.mv_data, width);
    return 0;
}

static int write_counts(writer *w) {
    int code = 0;
    for (size_t i = 0; !code && i < w->groups.count; i++) {
        const group *g = &w->groups.items[i];
        uint8_t key[GROUP_BYTES];
        group_write(g, key);
        if (g->count)
            code = put_count(w, COUNTS, (byte_span){key, sizeof key}, 8, g->count);
        else
            code = mdb_del(w->txn, w->store->tables[COUNTS], &(MDB_val){sizeof key, key}, NULL);
        code = code == MDB_NOTFOUND ? 0 : code; /* it was filled and emptied by one commit */
    }
    w->groups.count = 0;
    return code;
}

/* Counts a record into its group or out of it. Only unsolved groups are ever left, and those have
 * no index entries. */
static int recount(writer *w, const record *r, bool joins) {
    group g = record_group(r);
    uint8_t key[GROUP_BYTES + MAX_KEY_BYTES];
    int code = 0;
    if (w->groups.count && !segment_equal(w->groups.items->segment, g.segment))
        code = write_counts(w);
    size_t at = 0, count = w->groups.count;
    while (at < count &&
           (w->groups.items[at].hardness != g.hardness || w->groups.items[at].traits != g.traits))
        at++;
    group_write(&g, key);
    if (!code && at == count) {
        code = get_count(w, COUNTS, (byte_span){key, GROUP_BYTES}, 8, &g.count);
        VECTOR_PUSH(&w->groups, g);
    }
    if (code || w->groups.failed)
        return code ? code : ENOMEM;
    uint64_t *members = &w->groups.items[at].count;
    if (!joins)
        return (*members)-- ? 0 : BAD_BYTES;
    if ((*members)++ >= INDEXED_MEMBERS || !g.hardness)
        return 0;
    size_t size = r->key.size - SEGMENT_BYTES;
    memcpy(key + GROUP_BYTES, r->key.bytes + SEGMENT_BYTES, size);
    return put(w, INDEX, (byte_span){key, GROUP_BYTES + size}, (byte_span){key, 0}, 0);
}

static int seal_pack(writer *w) {
    byte_span frame;
    uint8_t key[5];
    if (payload_is_empty(w->store->codec))
        return 0;
    if (!payload_seal(w->store->codec, &frame))
        return ENOMEM;
    put_number(key, sizeof key, w->pack++);
    return put(w, PAYLOADS, (byte_span){key, sizeof key}, frame, MDB_APPEND);
}

static int add_proof(writer *w, byte_span proof, facts *owner) {
    owner->payload = w->pack << SLOT_BITS | (uint64_t)payload_add(w->store->codec, proof);
    return payload_is_full(w->store->codec) ? seal_pack(w) : 0;
}

static int put_record(writer *w, const record *r, unsigned flags) {
    uint8_t bytes[MAX_VALUE_BYTES];
    MDB_val key = to_val(r->key), value = {facts_encode(&r->facts, bytes), bytes};
    return mdb_cursor_put(w->formulas, &key, &value, flags);
}

bool facts_agree(const record *known, const facts *other, failure *why) {
    const facts *ours = &known->facts;
    char text[160];
    if (ours->traits != other->traits || ours->aut != other->aut)
        snprintf(text, sizeof text, "contradiction: its properties differ from the catalog's");
    else if (ours->upper && other->lower > ours->upper)
        snprintf(
            text, sizeof text,
            "contradiction: a lower bound of %d, but the catalog has a refutation of length %d",
            other->lower, ours->upper);
    else if (other->upper && ours->lower > other->upper)
        snprintf(
            text, sizeof text,
            "contradiction: a refutation of length %d, but the catalog has a lower bound of %d",
            other->upper, ours->lower);
    else if (ours->tree && other->tree && ours->tree != other->tree)
        snprintf(text, sizeof text, "contradiction: a tree size of %d, but the catalog has %d",
                 other->tree, ours->tree);
    else
        return true;
    return refuse_record(why, known, text);
}

/* The shorter refutation wins. Ties go to the one from a finished search and then to the smaller
 * bytes, so that the result does not depend on the order of arrival. */
static int prefers_new_proof(writer *w, const facts *old, const entry *e, bool *prefers) {
    const facts *new = &e->record.facts;
    *prefers = new->upper && (!old->upper || new->upper < old->upper);
    if (!new->upper || new->upper != old->upper)
        return 0;
    if (facts_hardness(new) != facts_hardness(old)) {
        *prefers = facts_hardness(new);
        return 0;
    }
    byte_span proof;
    int code = old->payload >> SLOT_BITS == w->pack ? seal_pack(w) : 0;
    code = code ? code : read_proof(w->store, w->txn, old->payload, &proof);
    *prefers = !code && span_compare(e->proof, proof) < 0;
    return code;
}

static int merge(writer *w, const entry *e, MDB_val value) {
    record old;
    bool new_proof;
    if (!record_decode(e->record.key, to_span(value), &old))
        return BAD_BYTES;
    const facts *new = &e->record.facts;
    if (!facts_agree(&old, new, w->why))
        return EXPLAINED;
    int code = prefers_new_proof(w, &old.facts, e, &new_proof);
    record now = old;
    facts *f = &now.facts;
    f->lower = new->lower > f->lower ? new->lower : f->lower;
    f->tree = f->tree ? f->tree : new->tree;
    if (!code && new_proof) {
        f->upper = new->upper;
        code = add_proof(w, e->proof, f);
    }
    bool better =
        f->lower != old.facts.lower || f->upper != old.facts.upper || f->tree != old.facts.tree;
    for (int i = 0; i < 2; i++)
        f->effort[i] = new->effort[i] > f->effort[i] ? new->effort[i] : f->effort[i];
    if (code || !(better || new_proof || memcmp(f->effort, old.facts.effort, 2) != 0))
        return code;
    w->count.improved += better;
    code = put_record(w, &now, MDB_CURRENT);
    if (!code && facts_hardness(f) != facts_hardness(&old.facts)) {
        code = recount(w, &old, false);
        code = code ? code : recount(w, &now, true);
    }
    return code;
}

static int write_entry(writer *w, const entry *e) {
    record r = e->record;
    bool beyond = span_compare(r.key, (byte_span){w->last.bytes, w->last.size}) > 0;
    MDB_val key = to_val(r.key), value;
    int code = beyond ? MDB_NOTFOUND : mdb_cursor_get(w->formulas, &key, &value, MDB_SET);
    if (code != MDB_NOTFOUND)
        return code ? code : merge(w, e, value);
    if (beyond)
        key_keep(r.key, &w->last);
    r.facts.payload = 0;
    code = r.facts.upper ? add_proof(w, e->proof, &r.facts) : 0;
    code = code ? code : put_record(w, &r, beyond ? MDB_APPEND : 0);
    w->count.added++;
    return code ? code : recount(w, &r, true);
}

static int last_key(MDB_cursor *cursor, key_space *last) {
    MDB_val key, value;
    int code = mdb_cursor_get(cursor, &key, &value, MDB_LAST);
    last->size = 0;
    if (code)
        return code == MDB_NOTFOUND ? 0 : code;
    if (key.mv_size > MAX_KEY_BYTES)
        return BAD_BYTES;
    key_keep(to_span(key), last);
    return 0;
}

/* LMDB closes the cursors of a write transaction with it. */
static int write_entries(writer *w, const buffer *order) {
    MDB_cursor *packs;
    int code = mdb_cursor_open(w->txn, w->store->tables[PAYLOADS], &packs);
    code = code ? code : last_key(packs, &w->last);
    w->pack = code ? 0 : get_number(w->last.bytes, (int)w->last.size) + 1;
    code = code ? code : mdb_cursor_open(w->txn, w->store->tables[FORMULAS], &w->formulas);
    code = code ? code : last_key(w->formulas, &w->last);
    for (size_t i = 0; !code && i < batch_sorted_count(order); i++) {
        entry e = batch_entry(order, i);
        code = write_entry(w, &e);
    }
    code = code ? code : seal_pack(w);
    return code ? code : write_counts(w);
}

static int raise_unit(const writer *w, const shard *s, unit_mark mark) {
    uint8_t key[UNIT_BYTES];
    uint64_t old;
    shard_write(s, key);
    put_number(key + RUN_BYTES, 4, mark.unit);
    int code = get_count(w, UNITS, (byte_span){key, sizeof key}, 4, &old);
    return code || old >= mark.position
               ? code
               : put_count(w, UNITS, (byte_span){key, sizeof key}, 4, mark.position);
}

static int finish_shard(const writer *w, const shard *s) {
    uint8_t key[RUN_BYTES];
    uint64_t n_set;
    MDB_cursor *cursor;
    shard_write(s, key);
    int code = get_count(w, SHARDS, (byte_span){key, SHARD_BYTES}, 8, &n_set);
    n_set |= s->n_set;
    code = code ? code : put_count(w, SHARDS, (byte_span){key, SHARD_BYTES}, 8, n_set);
    code = code ? code : mdb_cursor_open(w->txn, w->store->tables[UNITS], &cursor);
    MDB_val at = {SHARD_BYTES, key}, value;
    for (MDB_cursor_op move = MDB_SET_RANGE; !code; move = MDB_NEXT) {
        code = mdb_cursor_get(cursor, &at, &value, move);
        if (code || at.mv_size != UNIT_BYTES || memcmp(at.mv_data, key, SHARD_BYTES) != 0)
            break;
        if (!(get_number((const uint8_t *)at.mv_data + SHARD_BYTES, 8) & ~n_set))
            code = mdb_cursor_del(cursor, 0);
    }
    return code == MDB_NOTFOUND ? 0 : code;
}

static int write_marks(const writer *w, const change *c) {
    int code = c->run ? raise_unit(w, &c->run->shard, (unit_mark){UNIT_TOTAL, c->run->units}) : 0;
    for (size_t i = 0; !code && c->run && c->units && i < c->units->count; i++)
        code = raise_unit(w, &c->run->shard, c->units->items[i]);
    for (size_t i = 0; !code && c->finished && i < c->finished->count; i++)
        code = finish_shard(w, &c->finished->items[i]);
    return code;
}

static int attempt(store *s, const change *c, const buffer *order, change_count *count,
                   failure *why) {
    writer w = {.store = s, .why = why};
    int code = store_begin(s, 0, &w.txn);
    if (code)
        return code;
    code = write_entries(&w, order);
    code = code ? code : write_marks(&w, c);
    if (code)
        mdb_txn_abort(w.txn);
    else
        code = mdb_txn_commit(w.txn);
    payload_reset(s->codec);
    VECTOR_FREE(&w.groups);
    if (!code) {
        count->added += w.count.added;
        count->improved += w.count.improved;
    }
    return code;
}

bool store_commit(store *s, const change *c, change_count *count, failure *why) {
    buffer order = {0};
    if (!s->writable)
        return refuse(why, "the catalog %s is read-only", s->folder.text);
    bool whole = (!c->batch || (!c->batch->failed && batch_sort(c->batch, &order))) &&
                 !(c->units && c->units->failed) && !(c->finished && c->finished->failed);
    int code = whole ? 0 : ENOMEM;
    /* A full map spoils the transaction, so it is replayed on a larger one. */
    while (!code && (code = attempt(s, c, &order, count, why)) == MDB_MAP_FULL)
        code = store_grow(s);
    buffer_free(&order);
    return store_check(s, code, why);
}
