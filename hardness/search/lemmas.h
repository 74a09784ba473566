/* The depth-first walk over sequences of lemmas. Included, after the vector operations, by each of
 * search_scalar.c, search_avx2.c and search_avx512.c. */
#pragma once

#include "hardness/search/bounds.h"
#include "hardness/search/knots.h"
#include "hardness/search/round.h"
#include "hardness/search/tables.h"

enum {
    USES_OF_A_LEMMA = 2, /* the two-uses rule */
    /* The gap takes one unit of slack, and the last-step bound needs at most one left. */
    MOST_SLACK_FOR_GAP = 2
};

/* Walks the picked tree of c, which is a smallest one over as few of the first lemmas as possible,
 * and takes its leaves off the owed uses. */
static void credit_uses(const search *s, int depth, clause c, uint32_t offset, uint8_t *owed) {
    const grid *g = s->grid;
    uint8_t leaves = table_at(s->stages[depth]->leaves, offset);
    while (depth > 0 && table_at(s->stages[depth - 1]->leaves, offset) == leaves)
        depth--;
    if (depth == 0)
        return;
    if (leaves == 1) {
        assert(clause_subsumes(s->stages[depth]->lemma, c));
        if (owed[depth])
            owed[depth]--;
        return;
    }
    int v = best_split(g, s->stages[depth]->leaves, c, offset);
    credit_uses(s, depth, clause_with(c, v, false), offset + g->step[v], owed);
    credit_uses(s, depth, clause_with(c, v, true), offset + 2 * g->step[v], owed);
}

/* The counting bound: how many resolvents beyond it a better refutation could still afford. */
static inline int slack_at(const search *s, int depth) {
    const stage *at = s->stages[depth];
    int inputs = count_bits(at->regions.needed | at->spare);
    for (int j = 1; j <= depth; j++)
        inputs += at->owed[j];
    return s->bound - 1 - at->spent - (inputs - 1);
}

/* A basic walk may end at a sequence that breaks the two-uses rule, and the knot bound must not
 * change where it ends. These are the owed uses that such a sequence might never make. */
static inline int doubtful_uses(const search *s, int depth, int slack) {
    if (!s->basic)
        return 0;
    const uint8_t *owed = s->stages[depth]->owed;
    bool each_is_used = s->bound == s->fewest + 1;
    int doubtful = 0, last = slack == 0 ? depth - 1 : depth;
    for (int j = 1; j <= last; j++)
        doubtful += each_is_used ? owed[j] > 0 : owed[j];
    return doubtful;
}

/* The spare axioms that cannot be leaves of the lemma's tree. */
static inline uint64_t still_spare(const search *s, uint64_t spare, clause lemma) {
    for (uint64_t rest = spare; rest; rest &= rest - 1)
        if (!clause_clash(lemma, s->f->clauses[lowest_bit(rest)]))
            spare &= ~bit_at(lowest_bit(rest));
    return spare;
}

/* Sets up the next stage's debts and regions. False if a rule or a bound excludes the lemma. */
static inline bool admit_lemma(search *s, int depth, clause lemma, uint32_t offset) {
    const stage *at = s->stages[depth];
    stage *child = s->stages[depth + 1];
    int n = s->f->n, m = s->f->m;
    child->lemma = lemma;
    child->spent = at->spent + table_at(at->leaves, offset) - 1;
    child->spare = still_spare(s, at->spare, lemma);
    for (int j = 1; j <= depth; j++)
        child->owed[j] = at->owed[j];
    credit_uses(s, depth, lemma, offset, child->owed);
    child->owed[depth + 1] = USES_OF_A_LEMMA;
    bool some_paid = false;
    for (int j = 1; j <= depth; j++) {
        if (child->owed[j] && clause_subsumes(lemma, s->stages[j]->lemma))
            return false; /* the containment rule */
        some_paid |= !child->owed[j];
    }

    uint64_t needed = at->regions.needed & ~regions_held(at, m, lemma);
    child->regions.needed = needed;
    int slack = slack_at(s, depth + 1);
    assert(slack < slack_at(s, depth) || child->spare != at->spare);
    if (slack < 0) /* the counting bound */
        return false;
    uint64_t cut = needed & spans_met(at, m, lemma);
    if (slack == 0 && !some_pivot_is_clear(&at->regions, n, needed & ~cut))
        return false; /* the last-step bound, on the regions that stay as they are */
    shrink_regions(s, at, child, needed, cut);
    const regions *r = &child->regions;
    if (!last_step_fits(r, n, slack) ||
        !knots_fit(r, n, slack + doubtful_uses(s, depth + 1, slack)))
        return false;
    /* In a hitting formula, an axiom that is not needed lies within the lemmas. */
    bool may_leave_gap = some_paid || !s->hitting;
    if (slack <= MOST_SLACK_FOR_GAP && may_leave_gap && leaves_gap(s, depth + 1))
        return last_step_fits(r, n, slack - 1) && (s->basic || knots_fit(r, n, slack - 1));
    return true;
}

/* The symmetry rule: once a cube has had its turn, so have its images. */
static inline void put_images_to_sleep(const search *s, stage *at, clause c) {
    for (int i = 0; i < at->stabiliser_size; i++) {
        clause image = symmetry_apply(&s->symmetries->items[at->stabiliser[i]], c);
        uint32_t offset = grid_offset(s->grid, image);
        assert(table_at(at->leaves, offset) == table_at(at->leaves, grid_offset(s->grid, c)));
        at->awake[offset / BLOCK] &= ~(1u << offset % BLOCK);
    }
}

static inline void narrow_stabiliser(const search *s, const stage *at, stage *child) {
    child->stabiliser_size = 0;
    for (int i = 0; i < at->stabiliser_size; i++) {
        clause image = symmetry_apply(&s->symmetries->items[at->stabiliser[i]], child->lemma);
        if (clause_equal(image, child->lemma))
            child->stabiliser[child->stabiliser_size++] = at->stabiliser[i];
    }
}

static inline void spend_work(search *s, size_t work) {
    s->until_poll -= (int64_t)work;
    if (s->until_poll < 0)
        round_poll(s);
}

static void walk_from(search *s, int depth);

/* Walks all that may follow the lemma that has just been admitted after stage `depth`. */
static inline void follow_lemma(search *s, int depth) {
    stage *at = s->stages[depth], *child = s->stages[depth + 1];
    memcpy(child->awake, at->awake, s->grid->blocks * sizeof *at->awake);
    add_lemma(s, depth + 1);
    assert(table_at(child->leaves, grid_offset(s->grid, child->lemma)) == 1);
    if (stage_cost(child) < s->bound)
        round_offer(s, depth + 1);
    spend_work(s, s->grid->blocks);
    if (s->stopped || slack_at(s, depth + 1) < 1)
        return;
    complete_regions(s, at, child);
    narrow_stabiliser(s, at, child);
    walk_from(s, depth + 1);
}

/* The sleep rule: every cube up to this one in the order falls asleep. The sites from `*slept` on
 * have done so already. */
static inline void sleep_up_to(const grid *g, stage *at, size_t *slept, size_t site_number,
                               int cell) {
    for (; *slept > site_number + 1; --*slept)
        at->awake[g->sites[*slept - 1].index] = 0;
    at->awake[g->sites[site_number].index] &= ~(uint32_t)bits_below(cell + 1);
}

/* Cubes go in the order of the sites from the back, so a subclause comes before its clause. */
static void walk_from(search *s, int depth) {
    const grid *g = s->grid;
    stage *at = s->stages[depth];
    assert(depth < MAX_LEMMAS && slack_at(s, depth) >= 1);
    if (!search_reserve_stage(s, depth + 1)) {
        round_lacks_memory(s);
        return;
    }
    bar_literals(at, s->f->n);
    select_candidates(s, depth, slack_at(s, depth));
    size_t slept = g->blocks;
    for (size_t i = at->candidate_count; i-- > 0;) {
        selection next = at->candidates[i];
        site b = g->sites[next.site];
        for (; next.cells; next.cells &= next.cells - 1) {
            int cell = lowest_bit(next.cells);
            if (!(at->awake[b.index] >> cell & 1)) /* the symmetry rule */
                continue;
            clause lemma = cube_at(g, b, cell);
            uint32_t place = (uint32_t)(g->blocks - 1 - next.site) * BLOCK + (uint32_t)cell;
            bool mine = !s->shared || depth >= CLAIMED_LEMMAS || round_claim(s, depth, place);
            if (mine && admit_lemma(s, depth, lemma, b.index * BLOCK + (uint32_t)cell)) {
                sleep_up_to(g, at, &slept, next.site, cell);
                follow_lemma(s, depth);
            }
            spend_work(s, WORK_OF_A_CANDIDATE + s->words);
            if (s->stopped)
                return;
            put_images_to_sleep(s, at, lemma);
        }
    }
}

/* A refutation shorter than the smallest tree has a lemma, which takes one unit of slack. */
static bool root_is_dead(search *s) {
    const regions *r = &s->stages[0]->regions;
    int slack = slack_at(s, 0);
    return slack < 1 || !last_step_fits(r, s->f->n, slack) ||
           (!s->basic && !knots_fit(r, s->f->n, slack));
}

static void walk(search *s) {
    stage *root = s->stages[0];
    if (slack_at(s, 0) < 1) /* another thread has lowered the bound */
        return;
    search_fill_root_regions(s);
    memset(root->awake, 0xff, s->grid->blocks * sizeof *root->awake);
    root->stabiliser_size = s->symmetries ? s->symmetries->count : 0;
    for (int i = 0; i < root->stabiliser_size; i++)
        root->stabiliser[i] = (uint16_t)i;
    walk_from(s, 0);
}
