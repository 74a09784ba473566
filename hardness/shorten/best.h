/* The shortest refutation of a formula that any thread has found so far. */
#pragma once

#include <pthread.h>

#include "catalog/formula/long_refutation.h"
#include "hardness/axioms/subformula.h"

typedef struct {
    const formula *f;
    const subformula *reduced; /* of f; new refutations are built from these clauses */

    atomic_int length; /* the used axioms and the steps; 0 while there is none */
    atomic_bool short_of_memory;
    pthread_mutex_t lock; /* of `proof` */
    long_refutation proof;
} best_refutation;

/* The formulas must outlive it. */
void best_begin(best_refutation *best, const formula *f, const subformula *reduced);
void best_free(best_refutation *best);

static inline bool best_is_beaten_by(const best_refutation *best, int length) {
    int known = atomic_load(&best->length);
    return !known || length < known;
}

/* Takes a trimmed refutation of f if it is shorter and within MAX_LONG_STEPS. In any case the
 * caller's is left empty. */
void best_offer(best_refutation *best, long_refutation *proof);
