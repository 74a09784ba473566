/* The clauses that an assignment falsifies are its correction set. A set of clauses is
 * unsatisfiable exactly if it meets every correction set, so the listing branches on the clauses of
 * one that is still unmet. */
#include "hardness/axioms/subsets.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* Sets of clauses are bit sets of `words` words. */
enum { MAX_WORDS = MAX_CLAUSES / 64 };

/* A correction set that contains another adds nothing. Looking for the other among all of them
 * would take quadratic time, so only this many words of the smallest ones are tried. */
enum { COMPARED_WORDS = 1024 };

/* Words of correction sets to read between polls: about a millisecond. */
enum { WORDS_BETWEEN_POLLS = 1 << 19 };

struct subset_lister {
    int m;
    size_t words;
    size_t correction_count;
    uint64_t *corrections; /* `words` each, the smallest first */
    uint32_t *unmet; /* for each size of `chosen`, room for the indexes of all correction sets */

    /* Of the listing in progress. */
    axiom_set chosen;
    uint64_t allowed[MAX_WORDS]; /* neither chosen, nor left to an earlier branch */
    int most;
    subset_visitor visitor;
    int64_t until_poll;
};

static bool has_clause(const uint64_t *set, int i) {
    return set[i / 64] >> i % 64 & 1;
}

static const uint64_t *correction_at(const subset_lister *c, size_t index) {
    return c->corrections + index * c->words;
}

static bool contains_kept_correction(const subset_lister *c, const uint64_t *correction) {
    for (size_t k = 0; k < c->correction_count && k * c->words < COMPARED_WORDS; k++) {
        uint64_t outside = 0;
        for (size_t w = 0; w < c->words; w++)
            outside |= correction_at(c, k)[w] & ~correction[w];
        if (!outside)
            return true;
    }
    return false;
}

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

static bool find_corrections(subset_lister *c, const formula *f) {
    size_t count = bit_at(f->n), bytes = c->words * sizeof(uint64_t);
    uint64_t *by_assignment = calloc(count, bytes);
    point *points = calloc(count, sizeof *points);
    c->corrections = malloc(count * bytes);
    bool ok = by_assignment && points && c->corrections;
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
        const uint64_t *correction = by_assignment + points[k].assignment * c->words;
        assert(points[k].falsified);
        if (!contains_kept_correction(c, correction))
            memcpy(c->corrections + c->correction_count++ * c->words, correction, bytes);
    }
    free(by_assignment);
    free(points);
    return ok;
}

subset_lister *subset_lister_new(const formula *f) {
    assert(f->n <= SUBSETS_MAX_VARIABLES);
    subset_lister *c = calloc(1, sizeof *c);
    if (!c)
        return NULL;
    c->m = f->m;
    c->words = ((size_t)f->m + 63) / 64;
    if (find_corrections(c, f) && c->correction_count)
        c->unmet = malloc((SUBSET_MAX_CLAUSES + 1) * c->correction_count * sizeof *c->unmet);
    if (!c->unmet) {
        subset_lister_free(c);
        return NULL;
    }
    for (size_t k = 0; k < c->correction_count; k++)
        c->unmet[k] = (uint32_t)k;
    return c;
}

void subset_lister_free(subset_lister *c) {
    if (c) {
        free(c->corrections);
        free(c->unmet);
    }
    free(c);
}

static bool must_stop(subset_lister *c, size_t words_read) {
    c->until_poll -= (int64_t)words_read;
    if (c->until_poll > 0)
        return false;
    c->until_poll = WORDS_BETWEEN_POLLS;
    return !c->visitor.poll(c->visitor.context);
}

/* Spare clauses: visits the chosen set, and all that come from adding allowed clauses from `first`
 * on. */
static bool add_spares(subset_lister *c, int first) {
    if (must_stop(c, (size_t)c->m) || !c->visitor.visit(c->visitor.context, &c->chosen))
        return false;
    for (int i = first; i < c->m && c->chosen.count < c->most; i++) {
        if (!has_clause(c->allowed, i))
            continue;
        c->chosen.axioms[c->chosen.count++] = (uint16_t)i;
        if (!add_spares(c, i + 1))
            return false;
        c->chosen.count--;
    }
    return true;
}

/* The unmet correction set with the fewest allowed clauses. NULL if the branch ends, because a
 * correction set has none, or by the packing bound: correction sets that share no allowed clause
 * need one each. */
static const uint64_t *narrowest_correction(const subset_lister *c, const uint32_t *unmet,
                                            size_t count) {
    uint64_t packed[MAX_WORDS];
    memset(packed, 0, c->words * sizeof *packed);
    const uint64_t *narrowest = NULL;
    int fewest = MAX_CLAUSES + 1, room = c->most - c->chosen.count;
    for (size_t k = 0; k < count; k++) {
        const uint64_t *correction = correction_at(c, unmet[k]);
        uint64_t shared = 0;
        int choices = 0;
        for (size_t w = 0; w < c->words; w++) {
            shared |= correction[w] & packed[w];
            choices += count_bits(correction[w] & c->allowed[w]);
        }
        if (!choices || (!shared && --room < 0))
            return NULL;
        for (size_t w = 0; !shared && w < c->words; w++)
            packed[w] |= correction[w] & c->allowed[w];
        if (choices < fewest) {
            fewest = choices;
            narrowest = correction;
        }
    }
    return narrowest;
}

/* Lists the unsatisfiable sets that hold the chosen clauses and otherwise only allowed ones. */
static bool meet_corrections(subset_lister *c, size_t unmet_count) {
    if (!unmet_count)
        return add_spares(c, 0);
    if (must_stop(c, unmet_count * c->words))
        return false;
    uint32_t *unmet = c->unmet + (size_t)c->chosen.count * c->correction_count;
    const uint64_t *correction = narrowest_correction(c, unmet, unmet_count);
    if (!correction)
        return true;
    uint32_t *still_unmet = unmet + c->correction_count;
    uint64_t allowed_before[MAX_WORDS];
    memcpy(allowed_before, c->allowed, c->words * sizeof *c->allowed);
    for (size_t w = 0; w < c->words; w++)
        for (uint64_t rest = correction[w] & allowed_before[w]; rest; rest &= rest - 1) {
            int i = 64 * (int)w + lowest_bit(rest);
            size_t left = 0;
            for (size_t k = 0; k < unmet_count; k++) {
                still_unmet[left] = unmet[k];
                left += !has_clause(correction_at(c, unmet[k]), i);
            }
            /* It stays disallowed in the later branches, so that no set comes twice. */
            c->allowed[w] &= ~bit_at(i % 64);
            c->chosen.axioms[c->chosen.count++] = (uint16_t)i;
            if (!meet_corrections(c, left))
                return false;
            c->chosen.count--;
        }
    memcpy(c->allowed, allowed_before, c->words * sizeof *c->allowed);
    return true;
}

bool subsets_each(subset_lister *c, int most, subset_visitor visitor) {
    assert(most <= SUBSET_MAX_CLAUSES);
    c->chosen.count = 0;
    memset(c->allowed, 0xff, sizeof c->allowed);
    c->most = most;
    c->visitor = visitor;
    c->until_poll = 0;
    return meet_corrections(c, c->correction_count);
}
