/* Completeness: which parts of which levels have been generated in full. Pure logic on marks; the
 * store keeps them. Sets of n are bit sets. */
#pragma once

#include "catalog/formula/classes.h"
#include "catalog/formula/formula.h"
#include "catalog/formula/sizes.h"
#include "catalog/support/vector.h"

enum { MAX_SHARDS = 1000000 };

/* Shard `index` of `count` of a level, for the given numbers of variables. A whole level is shard 0
 * of 1. `split` names the generator's way of cutting, and only shards that share it add up. */
typedef struct {
    formula_class class;
    int m, split;
    uint32_t index, count;
    variable_counts n_set;
} shard;

/* How far one unit of a shard has got; the position is the generator's. */
typedef struct {
    uint32_t unit, position;
} unit_mark;

#define UNIT_DONE UINT32_MAX

/* How a catalog came by the mark of a finished shard. The first two numbers are stored on disk. */
typedef enum {
    ORIGIN_LOADED,  /* a dump claimed it */
    ORIGIN_BUILT,   /* it was generated into this catalog */
    ORIGIN_UNKNOWN, /* either: format 1 does not tell them apart */
    ORIGIN_COUNT
} mark_origin;

#define ORIGIN_BIT(origin) (1u << (origin))
#define ANY_ORIGIN (ORIGIN_BIT(ORIGIN_COUNT) - 1)

/* A run: a shard that has been begun and not finished. Its units' marks hold for its n alone. */
typedef struct {
    shard shard;
    uint32_t units_done, units;

    /* A run of `build --again` is kept apart, as it must not take over the progress of others. */
    bool again;
    uint32_t marked_n; /* the n for which the shard was marked finished when it began */
    uint32_t missing;  /* the formulas with those n that it has had to add */
} partial_shard;

typedef VECTOR(shard) shard_list;
typedef VECTOR(unit_mark) unit_mark_list;
typedef VECTOR(partial_shard) partial_shard_list;
typedef VECTOR(uint32_t) index_list;

/* The n for which a minimally unsatisfiable formula with m <= 64 clauses can exist. */
variable_counts possible_n(int m);

bool shard_same_split(const shard *a, const shard *b);

/* Orders shards by level, split and index. */
int shard_compare(const void *a, const void *b);

/* In a sorted list: where the shards end that share a split with the one at `first`. `complete`
 * gets the n for which all of that split's shards are there. */
size_t coverage_split_end(const shard_list *shards, size_t first, uint64_t *complete);

/* The n for which the class is complete at m, given the sorted finished shards. Complete classes
 * vouch for any class that they cover together: smu for uh, rsmu and ssmu for smu. */
variable_counts coverage_complete(const shard_list *shards, formula_class class, int m);

/* Those of s's n for which it is neither finished nor made needless by a complete level. */
uint64_t coverage_lacking(const shard_list *shards, const shard *s);

/* Appends the indexes of the shards of s's split that lack some of s's n. */
void coverage_missing_shards(const shard_list *shards, const shard *s, index_list *indexes);
