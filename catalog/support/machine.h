/* What the running machine offers: vector instructions, cores and a clock. */
#pragma once

typedef enum { SIMD_SCALAR, SIMD_AVX2, SIMD_AVX512 } simd_level;

/* The best level that the processor has, lowered by $HITCAT_SIMD (scalar, avx2 or avx512). */
simd_level machine_simd(void);
const char *simd_name(simd_level level);

/* The cores that this process may run on. */
int machine_cores(void);

/* Seconds on a clock that never steps back. */
double machine_seconds(void);

/* Sleeps, but returns early on a signal. */
void machine_sleep(double seconds);
