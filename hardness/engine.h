/* What the two engines have in common: a limit going in and a verdict coming out. */
#pragma once

#include <stdatomic.h>

#include "catalog/formula/refutation.h"
#include "catalog/support/machine.h"

/* When to give up. Engines look at it every few milliseconds at most. */
typedef struct {
    double deadline;         /* on machine_seconds(); 0 for none */
    const atomic_bool *stop; /* may be NULL */
} limit;

static inline bool limit_reached(const limit *l) {
    return (l->stop && atomic_load(l->stop)) ||
           (l->deadline > 0 && machine_seconds() > l->deadline);
}

/* lower <= hardness <= upper. `proof` has length `upper`, unless that is 0 for unknown. */
typedef struct {
    int lower, upper;
    int tree; /* nodes of a smallest tree-like refutation; 0 for unknown */
    refutation proof;
} verdict;

static inline bool verdict_is_exact(const verdict *v) {
    return v->lower == v->upper;
}
