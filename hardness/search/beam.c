#include "hardness/search/beam.h"

#include <stdlib.h>
#include <string.h>

#include "hardness/search/state.h"

enum {
    WIDEST = 64, /* the widths are 1, 4, 16 and this */
    WIDENING = 4,
    LONGEST = 24 /* lemmas in a sequence; each takes a table */
};

typedef struct {
    int count, cost;
    int spent;          /* the part of the cost that is in the lemmas' trees */
    uint64_t signature; /* of the set of lemmas, whatever their order */
    uint32_t lemmas[LONGEST];
} sequence;

typedef struct {
    int count;
    sequence items[WIDEST]; /* the best first */
} generation;

/* Each parent in turn is loaded into the stages and extended by each of its candidates. The best
 * children are the next parents. When no child beats its parent, the next width starts afresh. */
struct beam {
    search *search;
    int width;
    generation parents, children;
    int parent; /* the one that is loaded */
    bool finished;
    int64_t granted; /* the work that its search may reach */
    refutation best;
};

static bool is_better(const sequence *a, const sequence *b) {
    return a->cost != b->cost ? a->cost < b->cost : a->spent < b->spent;
}

static void keep_if_good(generation *g, int width, const sequence *child) {
    int place = g->count;
    for (int i = 0; i < g->count; i++)
        if (g->items[i].signature == child->signature && g->items[i].cost == child->cost)
            return;
    while (place > 0 && is_better(child, &g->items[place - 1]))
        place--;
    if (place == width)
        return;
    if (g->count < width)
        g->count++;
    memmove(&g->items[place + 1], &g->items[place], (size_t)(g->count - 1 - place) * sizeof *child);
    g->items[place] = *child;
}

static void load_parent(beam *b) {
    search *s = b->search;
    const sequence *parent = &b->parents.items[b->parent];
    if (!search_reserve_stage(s, parent->count + 1)) {
        b->finished = true;
        return;
    }
    for (int j = 0; j < parent->count; j++)
        search_append_lemma(s, j, cube_of_bits(parent->lemmas[j]));
    s->kernel->select_all(s, parent->count);
}

static void start_width(beam *b, int width) {
    b->width = width;
    b->parents.count = 1;
    b->parents.items[0] = (sequence){.cost = stage_cost(b->search->stages[0])};
    b->parent = 0;
    b->finished = width > WIDEST;
}

static void next_parent(beam *b) {
    if (++b->parent == b->parents.count) {
        b->parents = b->children;
        b->children.count = b->parent = 0;
        if (!b->parents.count || b->parents.items[0].count == LONGEST)
            start_width(b, b->width * WIDENING);
    }
    if (!b->finished)
        load_parent(b);
}

/* Returns whether the loaded parent with this lemma beats the best refutation. */
static bool try_child(beam *b, clause lemma) {
    const sequence *parent = &b->parents.items[b->parent];
    int depth = parent->count + 1;
    const stage *at = b->search->stages[depth];
    if (search_append_lemma(b->search, parent->count, lemma) >= parent->cost)
        return false;
    sequence child = *parent;
    uint64_t bits = literal_bits(lemma);
    child.lemmas[child.count++] = literal_bits(lemma);
    child.cost = stage_cost(at);
    child.spent = at->spent;
    child.signature += bits * bits * bits; /* a collision only loses a sequence */
    keep_if_good(&b->children, b->width, &child);
    if (child.cost >= b->best.count)
        return false;
    search_read_off(b->search, depth, &b->best);
    return true;
}

const refutation *beam_advance(beam *b, int64_t work) {
    const grid *g = b->search->grid;
    bool improved = false;
    b->granted += work;
    while (!b->finished && b->search->work < b->granted) {
        stage *at = b->search->stages[b->parents.items[b->parent].count];
        if (!at->candidate_count) {
            next_parent(b);
            continue;
        }
        selection *next = &at->candidates[at->candidate_count - 1];
        clause lemma = cube_at(g, g->sites[next->site], lowest_bit(next->cells));
        next->cells &= next->cells - 1;
        if (!next->cells)
            at->candidate_count--;
        improved |= try_child(b, lemma);
    }
    return improved ? &b->best : NULL;
}

bool beam_is_finished(const beam *b) {
    return b->finished;
}

beam *beam_new(simd_level simd, const formula *f) {
    beam *b = calloc(1, sizeof *b);
    if (!b)
        return NULL;
    b->search = search_new(simd);
    if (!b->search || search_start(b->search, f) != SEARCH_RAN) {
        beam_free(b);
        return NULL;
    }
    search_read_off(b->search, 0, &b->best);
    b->granted = b->search->work;
    start_width(b, 1);
    load_parent(b);
    return b;
}

void beam_free(beam *b) {
    if (b)
        search_free(b->search);
    free(b);
}
