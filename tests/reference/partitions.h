/* Counts the labelled partitions of the n-cube into subcubes, with no notion of isomorphism. */
#pragma once

#include "catalog/formula/formula.h"

enum { MOST_PARTS = 32 };

/* counts[m] becomes the number with m parts. n is at most 5. */
void count_partitions(int n, uint64_t counts[MOST_PARTS + 1]);

typedef struct {
    int n;
    uint64_t copies;
} copy_count;

/* For a generator_sink: adds the labelled copies that f has in the n-cube to the copy_count. With
 * k variables they number 2^k n! / (n - k)! / |Aut|. */
void count_copies(void *total, const formula *f, unsigned traits);
