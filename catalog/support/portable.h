/* What the *_portable.c files share: vectors of 128 bits in the compiler's own types, which become
 * SSE on x86-64 and NEON on 64-bit ARM. No instruction is named, so each processor's code comes
 * from the same source. A comparison gives all ones in a lane where it holds, and 0 elsewhere. */
#pragma once

#include <stdint.h>
#include <string.h>

typedef uint8_t u8x16 __attribute__((vector_size(16)));
typedef uint32_t u32x4 __attribute__((vector_size(16)));
typedef uint64_t u64x2 __attribute__((vector_size(16)));

/* From any address. */
static inline u64x2 load_vector(const void *from) {
    u64x2 loaded;
    memcpy(&loaded, from, sizeof loaded);
    return loaded;
}

/* The sum of a word's bytes, if that is below 256. */
static inline uint32_t sum_of_bytes(uint64_t word) {
    return (uint32_t)(word * 0x0101010101010101 >> 56);
}

/* Bit k: the comparison holds in lane k. */
static inline uint32_t true_bytes(u8x16 comparison) {
    const u8x16 places = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    u64x2 bits = (u64x2)(comparison & places);
    return sum_of_bytes(bits[0]) | sum_of_bytes(bits[1]) << 8;
}
