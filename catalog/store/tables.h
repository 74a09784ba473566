/* The LMDB tables and their keys. Internal to catalog/. */
#pragma once

#include <lmdb.h>

#include "catalog/store/payloads.h"
#include "catalog/store/snapshot.h"
#include "catalog/support/files.h"

enum { META, FORMULAS, PAYLOADS, COUNTS, INDEX, SHARDS, UNITS, TABLE_COUNT };

/* The index lists this many members of each solved group: the first to arrive. */
enum { INDEXED_MEMBERS = 256 };

enum { GROUP_BYTES = 7, SHARD_BYTES = 11, RUN_BYTES = SHARD_BYTES + 8, UNIT_BYTES = RUN_BYTES + 4 };

/* The unit number under which a run stores how many units it has. */
#define UNIT_TOTAL UINT32_MAX

/* Return codes of ours beside LMDB's: undecodable bytes, and a cause that is already recorded. */
enum { BAD_BYTES = -1, EXPLAINED = -2 };

struct store {
    MDB_env *env; /* NULL for a catalog that does not exist */
    MDB_dbi tables[TABLE_COUNT];
    bool writable, unlocked;
    bool unmapped; /* growing the map failed, and the environment can only be closed */
    int claims;    /* the descriptor of the claims file, or -1 */
    payload_codec *codec;
    path folder;
};

struct snapshot {
    store *store;
    MDB_txn *txn; /* NULL for a catalog that does not exist */
    MDB_cursor *finder;
};

/* Begins a transaction, following the map if another process has grown it. */
int store_begin(store *s, unsigned flags, MDB_txn **txn);

/* Makes the map larger. No transaction may be open. */
int store_grow(store *s);

/* True for 0; else turns the code into a cause. */
bool store_check(const store *s, int code, failure *why);

/* Reads an encoded refutation. */
int read_proof(store *s, MDB_txn *txn, uint64_t payload, byte_span *proof);

/* Calls `each` for the entries whose key starts with `prefix`, from the key `start` on, until it
 * returns something other than 0. MDB_NOTFOUND from it ends the walk without an error. */
typedef int walker(void *context, byte_span key, byte_span value);
int walk_table(const snapshot *view, int table, byte_span prefix, byte_span start, walker *each,
               void *context);

static inline MDB_val to_val(byte_span span) {
    return (MDB_val){span.size, (void *)span.bytes};
}

static inline byte_span to_span(MDB_val val) {
    return (byte_span){val.mv_data, val.mv_size};
}

static inline void group_write(const group *g, uint8_t *bytes) {
    segment_write(g->segment, bytes);
    bytes[4] = g->traits;
    put_number(bytes + 5, 2, g->hardness);
}

static inline group group_read(const uint8_t *bytes) {
    return (group){.segment = segment_read(bytes),
                   .traits = bytes[4],
                   .hardness = (uint16_t)get_number(bytes + 5, 2)};
}

/* Writes RUN_BYTES, of which the first SHARD_BYTES leave out the set of n. */
static inline void shard_write(const shard *s, uint8_t *bytes) {
    bytes[0] = (uint8_t)s->class;
    bytes[1] = (uint8_t)s->m;
    bytes[2] = (uint8_t)s->split;
    put_number(bytes + 3, 4, s->count);
    put_number(bytes + 7, 4, s->index);
    put_number(bytes + SHARD_BYTES, 8, s->n_set);
}

static inline bool shard_read(const uint8_t *bytes, const uint8_t *n_set, shard *s) {
    *s = (shard){.class = bytes[0],
                 .m = bytes[1],
                 .split = bytes[2],
                 .count = (uint32_t)get_number(bytes + 3, 4),
                 .index = (uint32_t)get_number(bytes + 7, 4),
                 .n_set = get_number(n_set, 8)};
    return class_is_generated(s->class) && s->m >= 1 && s->m <= CATALOG_MAX_CLAUSES &&
           s->index < s->count && s->count <= MAX_SHARDS;
}
