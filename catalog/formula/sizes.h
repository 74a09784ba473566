/* The two kinds of set of sizes, each in one word. Sets of one kind combine by & and |. */
#pragma once

#include <assert.h>

#include "catalog/support/bits.h"

/* Numbers of variables: bit n for n, from 0 to 63. */
typedef uint64_t variable_counts;

/* Numbers of clauses, from 1 to 64. They are one bit lower, so use the functions below. */
typedef uint64_t level_set;

static inline level_set level_set_of(int m) {
    assert(m >= 1);
    return bit_at(m - 1);
}

/* Of a set that is not empty. `set &= set - 1` removes it. */
static inline int lowest_level(level_set set) {
    return lowest_bit(set) + 1;
}
