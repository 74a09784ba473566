/* Backtracking over the images of the variables. The search wants the group's elements, and within
 * microseconds; nauty gives generators, after a set-up that takes longer than most searches. */
#include "hardness/search/symmetry.h"

enum { MOST_TRIES = 200000 }; /* of an image for a variable: some milliseconds */

/* Clauses that agree on the variables mapped so far, and the clauses that their images must be. */
typedef struct {
    uint64_t from, to;
} class_pair;

typedef struct {
    int n;
    uint64_t holders[2 * GRID_MAX_VARIABLES]; /* the clauses with each literal */
    renaming current;
    budget tries;
    symmetries *found;
} finder;

/* Splits each class by a variable and by its image. Returns the number of parts, or 0 if two parts
 * that must correspond differ in size. */
static int refine(const finder *w, const class_pair *classes, int count, int v, int image,
                  class_pair *parts) {
    const uint64_t *h = w->holders;
    const class_pair kinds[3] = {{h[v], h[image]},
                                 {h[v ^ NEGATED], h[image ^ NEGATED]},
                                 {~(h[v] | h[v ^ NEGATED]), ~(h[image] | h[image ^ NEGATED])}};
    int made = 0;
    for (int i = 0; i < count; i++)
        for (int k = 0; k < 3; k++) {
            class_pair part = {classes[i].from & kinds[k].from, classes[i].to & kinds[k].to};
            if (count_bits(part.from) != count_bits(part.to))
                return 0;
            if (part.from)
                parts[made++] = part;
        }
    return made;
}

/* Tries each image for the variable v. Once all are mapped, the clauses of a class are equal, and
 * so each clause has an image. */
static void extend(finder *w, int v, uint32_t taken, bool moved, const class_pair *classes,
                   int count) {
    if (v == w->n) {
        if (moved)
            w->found->items[w->found->count++] = w->current;
        return;
    }
    bool occurs = w->holders[v] | w->holders[v ^ NEGATED];
    for (int k = 0; k < 2 * w->n; k++) {
        int target = (v + k / 2) % w->n, image = k % 2 ? target ^ NEGATED : target;
        if (taken >> target & 1 || (!occurs && image != v))
            continue;
        if (w->found->count == MAX_LISTED_SYMMETRIES || !budget_spend(&w->tries, 1))
            return;
        class_pair parts[SEARCH_MAX_CLAUSES];
        int made = refine(w, classes, count, v, image, parts);
        if (!made)
            continue;
        renaming_map(&w->current, v, image);
        extend(w, v + 1, taken | 1u << target, moved || image != v, parts, made);
    }
}

void symmetries_find(const formula *f, symmetries *found) {
    finder w = {.n = f->n, .tries = {MOST_TRIES}, .found = found};
    for (int i = 0; i < f->m; i++)
        for (uint32_t rest = literal_bits(f->clauses[i]); rest; rest &= rest - 1)
            w.holders[lowest_bit(rest)] |= bit_at(i);
    found->count = 0;
    extend(&w, 0, 0, false, &(class_pair){bits_below(f->m), bits_below(f->m)}, 1);
}
