#include "tests/reference/partitions.h"

#include <assert.h>
#include <search.h>
#include <stdlib.h>

#include "catalog/formula/canonical.h"

typedef struct {
    uint64_t uncovered, counts[MOST_PARTS + 1];
} memo;

static int compare_memos(const void *a, const void *b) {
    uint64_t x = ((const memo *)a)->uncovered, y = ((const memo *)b)->uncovered;
    return (x > y) - (x < y);
}

/* The least uncovered point is the least corner of its part. */
static const memo *partitions_of(void **known, int n, uint64_t uncovered) {
    memo key = {uncovered, {!uncovered}}, **found = tfind(&key, known, compare_memos);
    if (found)
        return *found;
    for (uint64_t free = 0; uncovered && free < bit_at(n); free++) {
        uint64_t corner = (uint64_t)lowest_bit(uncovered), part = 0;
        for (uint64_t point = 0; point < bit_at(n); point++)
            part |= (uint64_t)((point & ~free) == corner) << point;
        if (!part || part & ~uncovered)
            continue;
        const memo *rest = partitions_of(known, n, uncovered & ~part);
        for (int m = 0; m < MOST_PARTS; m++)
            key.counts[m + 1] += rest->counts[m];
    }
    memo *stored = malloc(sizeof *stored);
    if (!stored)
        abort();
    *stored = key;
    tsearch(stored, known, compare_memos);
    return stored;
}

void count_partitions(int n, uint64_t counts[MOST_PARTS + 1]) {
    assert(1 << n <= MOST_PARTS);
    void *known = NULL;
    const memo *all = partitions_of(&known, n, bits_below(1 << n));
    for (int m = 0; m <= MOST_PARTS; m++)
        counts[m] = all->counts[m];
    tdestroy(known, free);
}

void count_copies(void *total, const formula *f, unsigned traits) {
    (void)traits;
    copy_count *sum = total;
    formula canonical;
    symmetry symmetries;
    formula_canonical(f, &canonical, &symmetries, NULL);
    uint64_t embeddings = 1;
    for (int k = 0; k < f->n; k++)
        embeddings *= 2 * (uint64_t)(sum->n - k);
    sum->copies += embeddings / symmetry_order(&symmetries);
}
