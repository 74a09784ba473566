/* Checks the tables that are derived from the records. */
#include "catalog/tables.h"

static bool refuse_group(failure *why, const group *g, const char *what) {
    return refuse(why, "the catalog is damaged: the %s for n = %d, m = %d, %d literals is wrong",
                  what, g->segment.n, g->segment.m, g->segment.literals);
}

static bool audit_counts(const buffer *stored, const buffer *actual, failure *why) {
    size_t have = BUFFER_COUNT(*stored, group), want = BUFFER_COUNT(*actual, group);
    for (size_t i = 0; i < have || i < want; i++) {
        const group *a =
            &(i < have ? BUFFER_ITEMS(*stored, group) : BUFFER_ITEMS(*actual, group))[i];
        const group *b = i < want ? &BUFFER_ITEMS(*actual, group)[i] : a;
        if (i >= have || i >= want || group_compare(a, b) || a->count != b->count)
            return refuse_group(why, group_compare(a, b) < 0 ? a : b, "count");
    }
    return true;
}

static visit count_member(void *count, const record *r, failure *why) {
    (void)r, (void)why;
    ++*(uint64_t *)count;
    return VISIT_NEXT;
}

static bool audit_index(snapshot *view, const buffer *groups, failure *why) {
    uint64_t total = 0;
    for (size_t i = 0; i < BUFFER_COUNT(*groups, group); i++) {
        const group *g = &BUFFER_ITEMS(*groups, group)[i];
        uint64_t listed = 0, due = g->count < INDEXED_MEMBERS ? g->count : INDEXED_MEMBERS;
        if (!snapshot_scan_group(view, g, count_member, &listed, why))
            return false;
        if (listed != (g->hardness ? due : 0))
            return refuse_group(why, g, "index");
        total += listed;
    }
    MDB_stat index = {0};
    int code = view->txn ? mdb_stat(view->txn, view->store->tables[INDEX], &index) : 0;
    return store_check(view->store, code, why) &&
           (index.ms_entries == total ||
            refuse(why, "the catalog is damaged: the index has entries of no formula"));
}

bool snapshot_audit(snapshot *view, const buffer *actual, failure *why) {
    buffer stored = {0}, shards = {0}, partial = {0};
    bool ok = snapshot_groups(view, &stored, why) && audit_counts(&stored, actual, why) &&
              audit_index(view, actual, why) && snapshot_shards(view, &shards, why) &&
              snapshot_partial_shards(view, &partial, why);
    buffer_free(&stored);
    buffer_free(&shards);
    buffer_free(&partial);
    return ok;
}
