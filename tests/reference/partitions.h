/* Counts the labelled partitions of the n-cube into subcubes, with no notion of isomorphism. */
#pragma once

#include <stdint.h>

enum { MOST_PARTS = 32 };

/* counts[m] becomes the number with m parts. n is at most 5. */
void count_partitions(int n, uint64_t counts[MOST_PARTS + 1]);
