/* Seeded randomness: SplitMix64, by Steele, Lea and Flood. It is spelled out here so that a seed
 * gives the same numbers on every system. */
#pragma once

#include <assert.h>
#include <stdbool.h>

#include "catalog/support/bits.h"

typedef struct {
    uint64_t state; /* the seed, at first */
} dice;

static inline uint64_t dice_word(dice *d) {
    uint64_t word = d->state += 0x9e3779b97f4a7c15;
    word = (word ^ word >> 30) * 0xbf58476d1ce4e5b9;
    word = (word ^ word >> 27) * 0x94d049bb133111eb;
    return word ^ word >> 31;
}

static inline uint64_t dice_below(dice *d, uint64_t bound) {
    assert(bound > 0);
    uint64_t mask = bits_below(highest_bit(bound) + 1), value;
    do
        value = dice_word(d) & mask;
    while (value >= bound);
    return value;
}

static inline int dice_index(dice *d, int count) {
    return (int)dice_below(d, (uint64_t)count);
}

static inline bool dice_one_in(dice *d, int count) {
    return dice_index(d, count) == 0;
}

/* Above 0 and at most 1. */
static inline double dice_fraction(dice *d) {
    return (double)((dice_word(d) >> 11) + 1) * 0x1p-53;
}

/* A member of a set that is not empty. */
static inline int dice_member(dice *d, uint64_t set) {
    for (int skipped = dice_index(d, count_bits(set)); skipped > 0; skipped--)
        set &= set - 1;
    return lowest_bit(set);
}
