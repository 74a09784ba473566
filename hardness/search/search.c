#include <stdlib.h>
#include <string.h>

#include "hardness/search/state.h"

#include "hardness/search/bounds.h"

search *search_new(simd_level simd) {
    search *s = calloc(1, sizeof *s);
    if (!s)
        return NULL;
    s->kernel = &SEARCH_SCALAR;
#ifdef __x86_64__
    if (simd != SIMD_SCALAR)
        s->kernel = simd == SIMD_AVX2 ? &SEARCH_AVX2 : &SEARCH_AVX512;
#else
    (void)simd;
#endif
    return s;
}

static void free_tables(search *s) {
    for (int depth = 0; depth <= MAX_LEMMAS && s->stages[depth]; depth++) {
        free(s->stages[depth]->leaves);
        free(s->stages[depth]);
        s->stages[depth] = NULL;
    }
    free(s->gains);
    s->gains = NULL;
    s->room = 0;
}

void search_free(search *s) {
    if (!s)
        return;
    free_tables(s);
    for (int n = 0; n <= SEARCH_MAX_VARIABLES; n++)
        grid_free(s->grids[n]);
    free(s);
}

static void *allocate_blocks(size_t bytes) {
    return aligned_alloc(BLOCK, (bytes / BLOCK + 1) * BLOCK);
}

/* An upper bound on the words in a set of assignments, whatever n fits in the room. */
static size_t word_room(const search *s) {
    size_t words = 1;
    for (size_t blocks = 81; blocks <= s->room; blocks *= 3)
        words *= 2;
    return words;
}

bool search_reserve_stage(search *s, int depth) {
    if (s->stages[depth])
        return true;
    stage *at = calloc(1, sizeof *at);
    block *leaves = allocate_blocks(s->room * (BLOCK + 2 * sizeof(uint32_t)) + 8 * word_room(s));
    if (!at || !leaves) {
        free(at);
        free(leaves);
        return false;
    }
    at->leaves = leaves;
    at->uncovered = (uint64_t *)(void *)(leaves + s->room);
    at->awake = (uint32_t *)(at->uncovered + word_room(s));
    at->candidates = at->awake + s->room;
    s->stages[depth] = at;
    return true;
}

/* Fills the table of stage 0. */
static search_outcome start(search *s, const formula *f) {
    if (f->n > SEARCH_MAX_VARIABLES)
        return SEARCH_TOO_LARGE;
    if (!s->grids[f->n])
        s->grids[f->n] = grid_new(f->n);
    s->f = f;
    s->grid = s->grids[f->n];
    if (!s->grid)
        return SEARCH_NO_MEMORY;
    if (s->grid->blocks > s->room) {
        free_tables(s);
        s->room = s->grid->blocks;
        size_t region_words = (SEARCH_MAX_CLAUSES + 1) * word_room(s);
        s->gains = allocate_blocks((s->room + 1) * (BLOCK + sizeof(site)) + 8 * region_words);
        if (!s->gains) {
            s->room = 0;
            return SEARCH_NO_MEMORY;
        }
        s->regions = (uint64_t *)(void *)(s->gains + s->room);
        s->touched = (site *)(s->regions + region_words);
    }
    if (!search_reserve_stage(s, 0))
        return SEARCH_NO_MEMORY;
    s->words = f->n > WORD_VARIABLES ? bit_at(f->n - WORD_VARIABLES) : 1;
    s->kernel->fill_root(s);
    return table_at(s->stages[0]->leaves, 0) == TOO_MANY ? SEARCH_TOO_LARGE : SEARCH_RAN;
}

static int tree_nodes(const search *s) {
    return 2 * table_at(s->stages[0]->leaves, 0) - 1;
}

search_outcome search_tree(search *s, const formula *f, verdict *v) {
    search_outcome outcome = start(s, f);
    if (outcome != SEARCH_RAN)
        return outcome;
    s->verdict = v;
    v->lower = 0;
    v->tree = tree_nodes(s);
    search_record(s, 0);
    return SEARCH_RAN;
}

int search_tree_size(search *s, const formula *f) {
    return start(s, f) == SEARCH_RAN ? tree_nodes(s) : 0;
}

void search_fill_regions(search *s) {
    if (s->regions_ready)
        return;
    size_t words = s->words, m = (size_t)s->f->m;
    for (size_t i = 0; i < m; i++) {
        uint64_t pattern = cube_pattern(s->f->clauses[i]);
        for (size_t word = 0; word < words; word++)
            s->regions[i * words + word] = cube_word(s->f->clauses[i], pattern, word);
    }
    for (size_t word = 0; !s->hitting && word < words; word++) {
        uint64_t once = 0, twice = 0;
        for (size_t i = 0; i < m; i++) {
            twice |= once & s->regions[i * words + word];
            once |= s->regions[i * words + word];
        }
        for (size_t i = 0; i < m; i++)
            s->regions[i * words + word] &= ~twice;
    }
    memset(s->stages[0]->uncovered, 0xff, words * sizeof(uint64_t));
    s->regions_ready = true;
}

static void set_up_demand(search *s, bool all_used) {
    const formula *f = s->f;
    stage *root = s->stages[0];
    uint64_t volume = 0;
    for (int i = 0; i < f->m; i++)
        volume += bit_at(f->n - clause_size(f->clauses[i]));
    s->hitting = volume == bit_at(f->n); /* the clauses cover the cube, so they are disjoint */
    s->regions_ready = false;
    if (!s->hitting)
        search_fill_regions(s);
    root->demand = (demand){.needed = bits_below(f->m), .solid = s->hitting ? UINT64_MAX : 0};
    for (int i = 0; i < f->m; i++) {
        root->spans[i] = f->clauses[i];
        if (s->hitting || points_span(s->regions + (size_t)i * s->words, root->uncovered, s->words,
                                      f->n, &root->spans[i]))
            add_span_literals(&root->demand, i, root->spans[i]);
        else
            root->demand.needed &= ~bit_at(i);
    }
    root->spare = all_used ? bits_below(f->m) & ~root->demand.needed : 0;
}

/* The first round rules out this many resolvents beyond the floor. Later rounds add one each, so
 * that a time limit leaves a lower bound; small formulas seldom need a second round. */
static int first_round_excess(const formula *f) {
    return f->m <= 20 && f->n <= 10 ? 8 : 2;
}

search_outcome search_run(search *s, const formula *f, search_goal goal, const limit *l,
                          verdict *v) {
    search_outcome outcome = f->m > SEARCH_MAX_CLAUSES ? SEARCH_TOO_LARGE : search_tree(s, f, v);
    if (outcome != SEARCH_RAN)
        return outcome;
    s->limit = l;
    s->goal = goal;
    s->stopped = s->short_of_memory = false;
    set_up_demand(s, goal.all_used);
    int inputs = count_bits(s->stages[0]->demand.needed | s->stages[0]->spare);
    int floor = f->m + inputs - 1;
    /* A refutation that attains the floor uses every clause once, so it is a tree. */
    v->lower = v->upper > floor ? floor + 1 : v->upper;
    for (int target = floor + first_round_excess(f);
         v->lower < v->upper && v->upper >= goal.enough && (!goal.beat || v->lower < goal.beat);
         target++) {
        if (goal.beat && target > goal.beat)
            target = goal.beat;
        s->bound = (target < v->upper ? target : v->upper) - f->m;
        s->kernel->explore(s);
        if (s->stopped)
            break;
        v->lower = f->m + s->bound;
    }
    return s->short_of_memory ? SEARCH_NO_MEMORY : SEARCH_RAN;
}
