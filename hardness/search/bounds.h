/* Lower bounds on the rest of a refutation, from what it must still use. Inline for each
 * instruction set. */
#pragma once

#include "hardness/search/points.h"
#include "hardness/search/state.h"

/* The needed axioms whose span lies inside c, and those whose span meets it. */
static inline void spans_against(const demand *d, int n, clause c, uint64_t *inside,
                                 uint64_t *meeting) {
    uint64_t lacking = 0, clashing = 0;
    for (int v = 0; v < n; v++) {
        uint64_t positive = -(c.pos >> v & 1), negative = -(c.neg >> v & 1);
        lacking |= (positive & ~d->pos[v]) | (negative & ~d->neg[v]);
        clashing |= (positive & d->neg[v]) | (negative & d->pos[v]);
    }
    *inside = d->needed & ~lacking;
    *meeting = d->needed & ~clashing;
}

static inline void add_span_literals(demand *d, int axiom, clause literals) {
    for (uint64_t rest = clause_variables(literals); rest; rest &= rest - 1) {
        int v = lowest_bit(rest);
        (literals.neg >> v & 1 ? d->neg : d->pos)[v] |= bit_at(axiom);
    }
}

/* Whether one lemma short of the whole cube could hold these regions and cut no solid one. */
static inline bool fits_one_lemma(const demand *d, int n, uint64_t held) {
    for (;;) {
        uint64_t meeting = d->solid & d->needed;
        bool proper = false;
        for (int v = 0; v < n; v++) {
            bool positive = !(held & ~d->pos[v]), negative = !(held & ~d->neg[v]);
            meeting &= ~((positive ? d->neg[v] : 0) | (negative ? d->pos[v] : 0));
            proper |= positive | negative;
        }
        if (!proper || !(meeting & ~held))
            return proper;
        held |= meeting;
    }
}

/* The last step splits on a variable, and each region on both sides of it is reached twice. False
 * if that costs more than the slack whichever variable it is. */
static inline bool last_step_fits(const demand *d, int n, int slack) {
    if (slack != 0 && slack != 1)
        return slack > 0;
    for (int v = 0; v < n; v++) {
        uint64_t astride = d->needed & ~(d->pos[v] | d->neg[v]);
        if (count_bits(astride) <= slack || (slack && fits_one_lemma(d, n, astride)))
            return true;
    }
    return false;
}

/* A quick relaxation of last_step_fits with no slack after one more lemma: only a region that the
 * lemma cuts can stop lying on both sides of a variable, and a solid one only of the lemma's. */
static inline bool could_split_freely(const demand *d, int n, clause lemma, uint64_t needed,
                                      uint64_t cut) {
    uint64_t lasting[2] = {needed & ~(cut & ~d->solid), needed & ~cut};
    bool found = false;
    for (int v = 0; v < n; v++)
        found |= !(lasting[clause_variables(lemma) >> v & 1] & ~(d->pos[v] | d->neg[v]));
    return found;
}

/* Whether the needed axioms and the lemmas that are owed a use leave an assignment uncovered. */
static inline bool leaves_gap(const search *s, int depth) {
    const stage *at = s->stages[depth];
    uint64_t *covered = s->regions + (size_t)s->f->m * s->words, all = UINT64_MAX;
    memset(covered, 0, s->words * sizeof *covered);
    for (int i = 0; i < s->f->m + depth; i++) {
        int j = i - s->f->m + 1;
        if (j > 0 ? !at->owed[j] : !((at->demand.needed | at->spare) >> i & 1))
            continue;
        clause c = j > 0 ? s->stages[j]->lemma : s->f->clauses[i];
        uint64_t pattern = cube_pattern(c);
        for (size_t word = 0; word < s->words; word++)
            covered[word] |= cube_word(c, pattern, word);
    }
    for (size_t word = 0; word < s->words; word++)
        all &= covered[word];
    return all != UINT64_MAX;
}
