/* The catalog on disk. docs/catalog.md describes the format.
 *
 * A store belongs to one thread, is opened once in a process, and has at most one snapshot or
 * commit going on at a time. Any number of processes may use a catalog at once. */
#pragma once

#include "catalog/store/batch.h"
#include "catalog/store/coverage.h"

enum { CATALOG_FORMAT = 1 };

typedef struct store store;

typedef enum {
    STORE_READ,            /* a catalog that does not exist yet reads as empty */
    STORE_READ_EXISTING,   /* refuses such a one */
    STORE_WRITE,           /* creates it if the folder is missing or empty */
    STORE_WRITE_IF_ALLOWED /* reads where there is no permission to write */
} store_mode;

/* Refuses, changing nothing, a folder that holds something else, a damaged catalog, a newer one. */
store *store_open(const char *folder, store_mode mode, failure *why);
void store_close(store *s);

const char *store_folder(const store *s);
bool store_is_writable(const store *s);
bool store_is_on_network(const store *s);
uint64_t store_bytes(const store *s);
const char *store_library_version(void);

/* Grows with every commit by any process, and is cheap to ask for. */
uint64_t store_generation(const store *s);

/* Prints a text that differs between catalogs, and between the states of one. */
void store_print_identity(buffer *out, const store *s);

/* What one commit does. Any part may be NULL. */
typedef struct {
    const buffer *batch;
    const partial_shard *run;    /* the shard that `units` belong to */
    const unit_mark_list *units; /* a position never moves back */
    const shard_list *finished;  /* their unit marks are dropped */
} change;

typedef struct {
    uint64_t added, improved; /* formulas that were new, and known ones with better facts now */
} change_count;

/* Applies all of the change, durably, or none of it. Entries merge with what is there: the better
 * of two bounds stays, and facts that cannot both be true fail the commit. Adds to `count`. */
bool store_commit(store *s, const change *c, change_count *count, failure *why);

/* Whether two accounts of one formula can both be true. */
bool facts_agree(const record *known, const facts *other, failure *why);

/* A claim tells other processes that work is under way, and ends with its process. Claims only
 * prevent repeated work; nothing's correctness rests on them. False if another process has it. */
bool store_lock_segment(store *s, segment where);
void store_unlock_segment(store *s, segment where);

typedef enum { ROLE_BUILDER, ROLE_SOLVER } store_role;

/* Announces this process, for store_has_role in others. */
void store_take_role(store *s, store_role role);
bool store_has_role(const store *s, store_role role);
