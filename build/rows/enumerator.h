/* The row generator behind its former calls, for callers that have yet to use row_generator.h. */
#pragma once

#include "build/rows/row_generator.h"
#include "catalog/support/buffer.h"

enum { MAX_GENERATED_CLAUSES = ROW_GENERATOR_MAX_CLAUSES, SPLIT_VERSION = 1 };

typedef struct {
    size_t index;
    uint64_t effort;
} unit;

typedef generator_level level;

bool level_units(const level *l, buffer *units);
uint64_t unit_effort(const unit *u, int m);

typedef struct {
    void (*found)(void *context, const formula *f, bool irreducible);
    bool (*pause)(void *context);
    void *context;
} enumerator_sink;

/* Serves one level only. */
typedef struct enumerator enumerator;

enumerator *enumerator_new(simd_level simd);
void enumerator_free(enumerator *e);
bool enumerator_run(enumerator *e, const level *l, const unit *u, uint32_t *position,
                    const enumerator_sink *sink);
