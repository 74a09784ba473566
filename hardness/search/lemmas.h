/* The depth-first search over sequences of lemmas. Included, after the block operations, by each of
 * search_scalar.c, search_avx2.c and search_avx512.c. */
#pragma once

#include "hardness/search/tables.h"

#include "hardness/search/bounds.h"

enum { BLOCKS_BETWEEN_CLOCKS = 100000 };

/* Picks a smallest tree for c over as few of the first lemmas as possible, and credits its uses. */
static void credit_uses(const search *s, int depth, clause c, uint32_t offset, uint8_t *owed) {
    const grid *g = s->grid;
    uint8_t leaves = table_at(s->stages[depth]->leaves, offset);
    while (depth > 0 && table_at(s->stages[depth - 1]->leaves, offset) == leaves)
        depth--;
    if (depth == 0)
        return;
    if (leaves == 1) {
        owed[depth] = (uint8_t)(owed[depth] - (owed[depth] != 0));
        return;
    }
    int v = best_split(g, s->stages[depth]->leaves, c, offset);
    credit_uses(s, depth, clause_with(c, v, false), offset + g->step[v], owed);
    credit_uses(s, depth, clause_with(c, v, true), offset + 2 * g->step[v], owed);
}

/* Takes the child's lemma out of the regions that it cuts, and writes their spans. */
static inline void shrink_regions(const search *s, const stage *at, stage *child, uint64_t cut) {
    clause lemma = child->lemma;
    demand *d = &child->demand;
    uint64_t pattern = cube_pattern(lemma);
    for (size_t word = 0; word < s->words; word++)
        child->uncovered[word] = at->uncovered[word] & ~cube_word(lemma, pattern, word);
    for (uint64_t rest = cut; rest; rest &= rest - 1) {
        int i = lowest_bit(rest);
        clause span = at->spans[i], *now = &child->spans[i];
        uint64_t outside = clause_variables(lemma) & ~clause_variables(span);
        if (!(d->solid >> i & 1)) {
            points_span(s->regions + (size_t)i * s->words, child->uncovered, s->words, s->f->n,
                        now);
        } else if (outside & (outside - 1)) { /* it loses a corner, which leaves its span */
            d->solid &= ~bit_at(i);
            *now = span;
        } else { /* it loses a half */
            *now = (clause){span.pos | (lemma.neg & outside), span.neg | (lemma.pos & outside)};
        }
        add_span_literals(d, i, (clause){now->pos ^ span.pos, now->neg ^ span.neg});
    }
}

/* How many resolvents beyond the counting bound a better refutation could still afford. */
static inline int slack_at(const search *s, int depth) {
    const stage *at = s->stages[depth];
    int inputs = count_bits(at->demand.needed | at->spare);
    for (int j = 1; j <= depth; j++)
        inputs += at->owed[j];
    return s->bound - 1 - (at->spent + inputs - 1);
}

/* Sets up the next stage, but for its tables. False if a rule or a bound excludes the lemma. */
static inline bool admit_lemma(search *s, int depth, clause lemma, uint32_t offset) {
    const stage *at = s->stages[depth];
    stage *child = s->stages[depth + 1];
    bool paid = false;
    child->lemma = lemma;
    child->spent = at->spent + table_at(at->leaves, offset) - 1;
    for (int j = 1; j <= depth; j++)
        child->owed[j] = at->owed[j];
    credit_uses(s, depth, lemma, offset, child->owed);
    for (int j = 1; j <= depth; j++) {
        if (child->owed[j] && clause_subsumes(lemma, s->stages[j]->lemma))
            return false;
        paid |= !child->owed[j];
    }
    child->owed[depth + 1] = 2;
    child->spare = at->spare;
    for (uint64_t rest = at->spare; rest; rest &= rest - 1)
        if (!clause_clash(lemma, s->f->clauses[lowest_bit(rest)]))
            child->spare &= ~bit_at(lowest_bit(rest));
    uint64_t inside, meeting;
    spans_against(&at->demand, s->f->n, lemma, &inside, &meeting);
    uint64_t needed = at->demand.needed & ~inside, cut = meeting & ~inside;
    child->demand.needed = needed;
    int slack = slack_at(s, depth + 1);
    if (slack < 0 || (slack == 0 && !could_split_freely(&at->demand, s->f->n, lemma, needed, cut)))
        return false;
    child->demand = at->demand;
    child->demand.needed = needed;
    shrink_regions(s, at, child, cut);
    if (!last_step_fits(&child->demand, s->f->n, slack))
        return false;
    if (slack <= 2 && (paid || !s->hitting) && leaves_gap(s, depth + 1) &&
        !last_step_fits(&child->demand, s->f->n, slack - 1))
        return false;
    for (uint64_t rest = needed & ~cut; rest; rest &= rest - 1)
        child->spans[lowest_bit(rest)] = at->spans[lowest_bit(rest)];
    return true;
}

static inline bool out_of_time(search *s) {
    s->until_clock -= (int64_t)s->grid->blocks;
    if (s->until_clock < 0) {
        s->until_clock = BLOCKS_BETWEEN_CLOCKS;
        s->stopped = limit_reached(s->limit);
        if (s->goal.report)
            s->goal.report(s->goal.context, s->verdict->lower, s->verdict->upper);
    }
    return s->stopped;
}

/* Candidates go in the order of the sites from the back, so a subclause comes before its clause. */
static void explore_from(search *s, int depth) {
    const grid *g = s->grid;
    stage *at = s->stages[depth];
    int slack = slack_at(s, depth);
    if (slack < 1)
        return;
    if (!search_reserve_stage(s, depth + 1)) {
        s->stopped = s->short_of_memory = true;
        return;
    }
    stage *child = s->stages[depth + 1];
    select_candidates(s, depth, slack);
    for (size_t k = g->blocks; k-- > 0;) {
        site b = g->sites[k];
        for (uint32_t rest = at->candidates[b.index]; rest; rest &= rest - 1) {
            int cell = lowest_bit(rest);
            clause lemma = {b.pos | g->cubes[cell].pos, b.neg | g->cubes[cell].neg};
            if (!admit_lemma(s, depth, lemma, b.index * BLOCK + (uint32_t)cell))
                continue;
            if (out_of_time(s))
                return;
            at->awake[b.index] &= ~(uint32_t)bits_below(cell + 1);
            memcpy(child->awake, at->awake, g->blocks * sizeof *at->awake);
            add_lemma(s, at, child);
            int leaves = table_at(child->leaves, 0);
            if (child->spent + leaves - 1 < s->bound)
                search_record(s, depth + 1);
            s->stopped = s->verdict->upper < s->goal.enough;
            if (!s->stopped)
                explore_from(s, depth + 1);
            if (s->stopped)
                return;
        }
        at->awake[b.index] = 0;
    }
}

static void explore(search *s) {
    stage *root = s->stages[0];
    if (!last_step_fits(&root->demand, s->f->n, slack_at(s, 0)))
        return;
    search_fill_regions(s);
    memset(root->awake, 0xff, s->grid->blocks * sizeof *root->awake);
    explore_from(s, 0);
}
