/* Checks the tables that are derived from the records. */
#include "catalog/store/tables.h"

static bool refuse_group(failure *why, const group *g, const char *what) {
    return refuse(why, "the catalog is damaged: the %s for n = %d, m = %d, %d literals is wrong",
                  what, g->segment.n, g->segment.m, g->segment.literals);
}

static bool audit_counts(const group_list *stored, const group_list *actual, failure *why) {
    size_t have = stored->count, want = actual->count;
    for (size_t i = 0; i < have || i < want; i++) {
        const group *a = &(i < have ? stored->items : actual->items)[i];
        const group *b = i < want ? &actual->items[i] : a;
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

static bool audit_index(snapshot *view, const group_list *groups, failure *why) {
    uint64_t total = 0;
    for (size_t i = 0; i < groups->count; i++) {
        const group *g = &groups->items[i];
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

bool snapshot_audit(snapshot *view, const group_list *actual, failure *why) {
    group_list stored = {0};
    shard_list shards = {0};
    partial_shard_list partial = {0};
    bool ok = snapshot_groups(view, &stored, why) && audit_counts(&stored, actual, why) &&
              audit_index(view, actual, why) && snapshot_shards(view, &shards, why) &&
              snapshot_partial_shards(view, &partial, why);
    VECTOR_FREE(&stored);
    VECTOR_FREE(&shards);
    VECTOR_FREE(&partial);
    return ok;
}
