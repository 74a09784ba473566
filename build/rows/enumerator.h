/* The row-by-row enumerator of unsatisfiable hitting formulas. It knows no store.
 *
 * A level (a class and m) is split into units, which hold disjoint sets of isomorphism classes, and
 * each class is produced exactly once. docs/generation.md has the method and its proofs. */
#pragma once

#include "catalog/store/coverage.h"
#include "catalog/support/buffer.h"
#include "catalog/support/machine.h"

enum { MAX_GENERATED_CLAUSES = 20 };

/* Names the way levels are cut into units and units into branches. Stored progress and shards refer
 * to it, so any change to the units, their order or the search order needs a new number. */
enum { SPLIT_VERSION = 1 };

/* A variable, as the sets of clauses in which it is positive and negative. */
typedef struct {
    uint32_t plus, minus;
} row;

typedef struct {
    uint8_t sizes[MAX_GENERATED_CLAUSES]; /* of the clauses, rising */
    row first;
} unit;

typedef struct {
    formula_class class; /* iuh, ruh or uh */
    int m;
    uint32_t n_set; /* bit n: formulas with n variables are wanted */
} level;

/* Appends the units of a level, which do not depend on n_set. */
bool level_units(const level *l, buffer *units);

/* A rough measure of a unit's work against the others of its level, for estimates of time left. */
uint64_t unit_effort(const unit *u, int m);

typedef struct {
    void (*found)(void *context, const formula *f, bool irreducible);
    bool (*pause)(void *context); /* asked between the branches of a unit; may be NULL */
    void *context;
} enumerator_sink;

typedef struct enumerator enumerator;

/* Work space for one thread. NULL if memory is short. */
enumerator *enumerator_new(simd_level simd);
void enumerator_free(enumerator *e);

/* Runs a unit from `*position` (0 at first) until it is done or paused, and leaves UNIT_DONE or the
 * position to go on from. False if memory ran out. */
bool enumerator_run(enumerator *e, const level *l, const unit *u, uint32_t *position,
                    const enumerator_sink *sink);
