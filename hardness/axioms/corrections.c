#include "hardness/axioms/corrections.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* A set that contains another adds nothing. Looking for the other among all of them would take
 * quadratic time, so only this many words of the smallest ones are tried. */
enum { COMPARED_WORDS = 1024 };

typedef struct {
    uint32_t assignment; /* bit v is set where variable v is true */
    uint32_t falsified;  /* how many clauses */
} point;

static int compare_points(const void *left, const void *right) {
    const point *a = left, *b = right;
    if (a->falsified != b->falsified)
        return a->falsified < b->falsified ? -1 : 1;
    return (a->assignment > b->assignment) - (a->assignment < b->assignment);
}

static bool contains_kept_set(const correction_sets *c, const uint64_t *set) {
    for (size_t k = 0; k < c->count && k * c->words < COMPARED_WORDS; k++) {
        uint64_t outside = 0;
        for (size_t w = 0; w < c->words; w++)
            outside |= correction_at(c, k)[w] & ~set[w];
        if (!outside)
            return true;
    }
    return false;
}

bool corrections_find(correction_sets *c, const formula *f) {
    assert(f->n <= CORRECTIONS_MAX_VARIABLES);
    *c = (correction_sets){.m = f->m, .words = ((size_t)f->m + 63) / 64};
    size_t count = bit_at(f->n), bytes = c->words * sizeof(uint64_t);
    uint64_t *by_assignment = calloc(count, bytes);
    point *points = calloc(count, sizeof *points);
    c->sets = calloc(count, bytes);
    bool ok = by_assignment && points && c->sets;
    for (int i = 0; ok && i < f->m; i++) {
        uint64_t absent = bits_below(f->n) & ~clause_variables(f->clauses[i]), part = 0;
        do { /* through the subsets of `absent` */
            uint64_t assignment = f->clauses[i].neg | part;
            by_assignment[assignment * c->words + (size_t)i / 64] |= bit_at(i % 64);
            points[assignment].assignment = (uint32_t)assignment;
            points[assignment].falsified++;
            part = (part - absent) & absent;
        } while (part);
    }
    if (ok)
        qsort(points, count, sizeof *points, compare_points);
    for (size_t k = 0; ok && k < count; k++) {
        const uint64_t *set = by_assignment + points[k].assignment * c->words;
        assert(points[k].falsified);
        if (!contains_kept_set(c, set))
            memcpy(c->sets + c->count++ * c->words, set, bytes);
    }
    free(by_assignment);
    free(points);
    return ok;
}

void corrections_free(correction_sets *c) {
    free(c->sets);
    c->sets = NULL;
}
