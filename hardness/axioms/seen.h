/* Remembers formulas up to isomorphism. Several threads may share one. */
#pragma once

#include <pthread.h>

#include "catalog/formula/formula.h"

typedef struct {
    pthread_mutex_t lock;
    void *root; /* a search tree of canonical forms */
    size_t bytes;
} seen_formulas;

#define NOTHING_SEEN                                                                               \
    { .lock = PTHREAD_MUTEX_INITIALIZER }

/* Whether an isomorphic formula was added with this `place` or a smaller one; if not, adds this
 * one. So the first of its kind in the order of places is never turned away, whenever it comes. To
 * save memory a formula may be forgotten. f must not repeat a clause. */
bool seen_before(seen_formulas *seen, const formula *f, int64_t place);

void seen_free(seen_formulas *seen);
