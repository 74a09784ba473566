/* The listing branches on the clauses of a correction set that the chosen clauses do not meet. */
#include "hardness/axioms/subsets.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_WORDS = MAX_CLAUSES / 64 };

/* Words of correction sets to read between polls: about a millisecond. */
enum { WORDS_BETWEEN_POLLS = 1 << 17 };

/* The `spread` of a branch is the product of the numbers of choices on the way to it. The first
 * branch on each path that reaches SHARE_SPREAD is a share, and so is each set that is found before
 * that. Within a share the spread is IN_SHARE. */
enum { SHARE_SPREAD = 4096, IN_SHARE = 0 };

/* One clause, in the fixed-point arithmetic of the efficiency bound. Rounding down only weakens it.
 */
enum { WHOLE_CLAUSE = 1 << 30 };

/* The efficiency bound pays for its cost only if every unmet set has at least this many choices. */
enum { WIDE_CHOICE = 6 };

typedef struct {
    const correction_sets *corrections;
    size_t words;
    int most;
    subset_visitor visitor;
    int64_t until_poll;

    axiom_set chosen;
    uint64_t allowed[MAX_WORDS];   /* neither chosen, nor left to an earlier branch */
    uint32_t degrees[MAX_CLAUSES]; /* work space of the efficiency bound */
    uint32_t unmet[]; /* for each size of `chosen`, room for the indexes of all correction sets */
} lister;

static bool has_clause(const uint64_t *set, int i) {
    return set[i / 64] & bit_at(i % 64);
}

static bool must_stop(lister *s, size_t words_read) {
    s->until_poll -= (int64_t)words_read;
    if (s->until_poll > 0)
        return false;
    s->until_poll = WORDS_BETWEEN_POLLS;
    return !s->visitor.poll(s->visitor.context);
}

/* Whether to go into a branch, which may begin a share. */
static bool enters_branch(const lister *s, int *spread) {
    if (*spread < SHARE_SPREAD)
        return true;
    *spread = IN_SHARE;
    return s->visitor.wants_share(s->visitor.context);
}

/* Spare clauses: visits the chosen set, and all that come from adding allowed clauses from `first`
 * on. This and meet_corrections return false to end the listing. */
static bool add_spares(lister *s, int first, int spread) {
    int m = s->corrections->m;
    if (must_stop(s, (size_t)m))
        return false;
    bool wanted = spread == IN_SHARE || s->visitor.wants_share(s->visitor.context);
    if (wanted && !s->visitor.visit(s->visitor.context, &s->chosen))
        return false;
    for (int i = first; i < m && s->chosen.count < s->most; i++) {
        int below = spread * (m - first);
        if (!has_clause(s->allowed, i) || !enters_branch(s, &below))
            continue;
        s->chosen.axioms[s->chosen.count++] = (uint16_t)i;
        if (!add_spares(s, i + 1, below))
            return false;
        s->chosen.count--;
    }
    return true;
}

/* The unmet correction set with the fewest allowed clauses, and their number. NULL if the branch
 * ends: because one has none, or by the packing bound, as sets that share no allowed clause need
 * one each. */
static const uint64_t *narrowest_set(const lister *s, const uint32_t *unmet, size_t count,
                                     int *fewest) {
    uint64_t packed[MAX_WORDS];
    memset(packed, 0, s->words * sizeof *packed);
    const uint64_t *narrowest = NULL;
    int room = s->most - s->chosen.count;
    *fewest = MAX_CLAUSES + 1;
    for (size_t k = 0; k < count; k++) {
        const uint64_t *set = correction_at(s->corrections, unmet[k]);
        uint64_t shared = 0;
        int choices = 0;
        for (size_t w = 0; w < s->words; w++) {
            shared |= set[w] & packed[w];
            choices += count_bits(set[w] & s->allowed[w]);
        }
        if (!shared) {
            room--;
            for (size_t w = 0; w < s->words; w++)
                packed[w] |= set[w] & s->allowed[w];
        }
        if (!choices || room < 0)
            return NULL;
        if (choices < *fewest) {
            *fewest = choices;
            narrowest = set;
        }
    }
    return narrowest;
}

/* The efficiency bound: a set whose clauses each meet at most d unmet sets costs 1/d of a clause.
 */
static bool passes_efficiency_bound(lister *s, const uint32_t *unmet, size_t count) {
    memset(s->degrees, 0, (size_t)s->corrections->m * sizeof *s->degrees);
    for (size_t k = 0; k < count; k++) {
        const uint64_t *set = correction_at(s->corrections, unmet[k]);
        for (size_t w = 0; w < s->words; w++)
            for (uint64_t rest = set[w] & s->allowed[w]; rest; rest &= rest - 1)
                s->degrees[64 * w + (size_t)lowest_bit(rest)]++;
    }
    int64_t room = (int64_t)(s->most - s->chosen.count) * WHOLE_CLAUSE;
    for (size_t k = 0; k < count && room >= 0; k++) {
        const uint64_t *set = correction_at(s->corrections, unmet[k]);
        uint32_t greatest = 1;
        for (size_t w = 0; w < s->words; w++)
            for (uint64_t rest = set[w] & s->allowed[w]; rest; rest &= rest - 1) {
                uint32_t degree = s->degrees[64 * w + (size_t)lowest_bit(rest)];
                greatest = degree > greatest ? degree : greatest;
            }
        room -= WHOLE_CLAUSE / greatest;
    }
    return room >= 0;
}

/* Lists the unsatisfiable sets that hold the chosen clauses and otherwise only allowed ones. */
static bool meet_corrections(lister *s, size_t unmet_count, int spread) {
    if (!unmet_count)
        return add_spares(s, 0, spread);
    if (must_stop(s, unmet_count * s->words))
        return false;
    uint32_t *unmet = s->unmet + (size_t)s->chosen.count * s->corrections->count;
    int choices;
    const uint64_t *set = narrowest_set(s, unmet, unmet_count, &choices);
    if (!set || (choices >= WIDE_CHOICE && !passes_efficiency_bound(s, unmet, unmet_count)))
        return true;
    assert(s->chosen.count < s->most);
    uint32_t *still_unmet = unmet + s->corrections->count;
    uint64_t allowed_before[MAX_WORDS];
    memcpy(allowed_before, s->allowed, s->words * sizeof *s->allowed);
    for (size_t w = 0; w < s->words; w++)
        for (uint64_t rest = set[w] & allowed_before[w]; rest; rest &= rest - 1) {
            int i = 64 * (int)w + lowest_bit(rest), below = spread * choices;
            /* It stays disallowed in the later branches, so that no set comes twice. */
            s->allowed[w] &= ~bit_at(i % 64);
            if (!enters_branch(s, &below))
                continue;
            size_t left = 0;
            for (size_t k = 0; k < unmet_count; k++) {
                still_unmet[left] = unmet[k];
                left += !has_clause(correction_at(s->corrections, unmet[k]), i);
            }
            s->chosen.axioms[s->chosen.count++] = (uint16_t)i;
            if (!meet_corrections(s, left, below))
                return false;
            s->chosen.count--;
        }
    memcpy(s->allowed, allowed_before, s->words * sizeof *s->allowed);
    return true;
}

listing_outcome subsets_each(const correction_sets *corrections, int most, subset_visitor visitor) {
    assert(most >= 0 && most <= SUBSET_MAX_CLAUSES);
    lister *s = malloc(sizeof *s + ((size_t)most + 1) * corrections->count * sizeof *s->unmet);
    if (!s)
        return LISTING_NO_MEMORY;
    *s = (lister){
        .corrections = corrections, .words = corrections->words, .most = most, .visitor = visitor};
    memset(s->allowed, 0xff, sizeof s->allowed);
    for (size_t k = 0; k < corrections->count; k++)
        s->unmet[k] = (uint32_t)k;
    bool complete = meet_corrections(s, corrections->count, 1);
    free(s);
    return complete ? LISTING_COMPLETE : LISTING_STOPPED;
}
