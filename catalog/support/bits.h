/* Sets of the numbers 0 to 63, each held in one word. */
#pragma once

#include <stdint.h>

static inline uint64_t bit_at(int i) {
    return (uint64_t)1 << i;
}

/* The set {0, ..., count - 1}, for count up to 64. */
static inline uint64_t bits_below(int count) {
    return count >= 64 ? UINT64_MAX : bit_at(count) - 1;
}

static inline int count_bits(uint64_t set) {
#if defined(__x86_64__) && !defined(__POPCNT__)
    /* Without the instruction the builtin is a library call, which is slower than this. */
    set -= set >> 1 & 0x5555555555555555;
    set = (set & 0x3333333333333333) + (set >> 2 & 0x3333333333333333);
    return (int)(((set + (set >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56);
#else
    return __builtin_popcountll(set);
#endif
}

static inline int lowest_bit(uint64_t set) {
    return __builtin_ctzll(set);
}

static inline int highest_bit(uint64_t set) {
    return 63 - __builtin_clzll(set);
}
