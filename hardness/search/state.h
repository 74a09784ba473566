/* The work space of one thread, shared by the search's parts and by its copies for each instruction
 * set. The terms are those of docs/mathematics/hardness.md. */
#pragma once

#include <assert.h>

#include "hardness/search/symmetry.h"

/* Each lemma costs a resolvent, and a sequence costs less than a tree that a table can hold. */
enum { MAX_LEMMAS = TOO_MANY - 1 };

enum { WORK_OF_A_TRY = 32 }; /* for a lemma that gets a table, beyond the table's blocks */

/* The regions of the needed axioms. Each word is a set of axioms, in which only the needed ones
 * mean anything, and each array has a word for each variable. */
typedef struct {
    /* The region lies on the side of the positive literal, of the negative one, or on both. */
    _Alignas(64) uint64_t pos[SEARCH_MAX_VARIABLES];
    uint64_t neg[SEARCH_MAX_VARIABLES];
    uint64_t astride[SEARCH_MAX_VARIABLES];
    /* It is astride, and its two halves are known to be mirror images. */
    uint64_t even[SEARCH_MAX_VARIABLES];
    uint64_t needed; /* it is not empty */
    uint64_t solid;  /* it is known to be a cube */
} regions;

/* Some cells of the block grid->sites[site]. */
typedef struct {
    uint32_t site, cells;
} selection;

/* The state after some lemmas; stage 0 has none. */
typedef struct {
    regions regions;
    /* The smallest cube around each region, as span_word packs it. */
    _Alignas(64) uint64_t spans[SEARCH_MAX_CLAUSES];
    /* For each last pivot, the literals that a next lemma cannot have if it leaves no slack. */
    uint64_t barred[SEARCH_MAX_VARIABLES];

    clause lemma;                 /* the last one */
    int spent;                    /* resolvents in the lemmas' trees */
    uint8_t owed[MAX_LEMMAS + 1]; /* uses that each lemma, by its stage, has yet to get */
    uint64_t spare;               /* axioms without a region that are owed a use */

    int stabiliser_size; /* the symmetries that fix each lemma so far */
    uint16_t stabiliser[MAX_LISTED_SYMMETRIES];

    block *leaves;         /* of a smallest tree for each cube: T plus 1 */
    uint32_t *awake;       /* for each block, the cells that the sleep rule allows next */
    selection *candidates; /* those of them worth a look, the first in order at the back */
    size_t candidate_count;
    uint64_t *uncovered; /* the assignments in no lemma, as a bit set */
} stage;

/* The parts that are compiled once for each instruction set. */
typedef struct {
    /* Computes the table of stage 0. */
    void (*fill_root)(search *s);
    /* Computes the table of stage `depth` from its lemma and the table before. */
    void (*add_lemma)(search *s, int depth);
    /* Makes every cube that obeys the subclause rule a candidate of that stage. */
    void (*select_all)(search *s, int depth);
    /* Whether the bounds alone show that no refutation has fewer than `bound` resolvents. */
    bool (*root_is_dead)(search *s);
    /* Walks the sequences, and offers those that cost less than `bound` to the round. */
    void (*walk)(search *s);
    /* As search_quick_tree. */
    bool (*find_quick_tree)(const formula *f, int most_splits, refutation *proof);
} search_kernel;

extern const search_kernel SEARCH_SCALAR, SEARCH_PORTABLE, SEARCH_AVX2, SEARCH_AVX512;

struct search {
    const search_kernel *kernel;
    simd_level simd;
    grid *grids[SEARCH_MAX_VARIABLES + 1]; /* by n, made when first needed */

    const formula *f;
    const grid *grid;
    bool hitting;

    /* This thread's view of the current round. */
    struct round *round;
    int bound;                    /* only fewer resolvents than this are of interest */
    int fewest;                   /* R in a basic walk (basic.h), and 0 in any other */
    bool shared;                  /* other threads may walk too, so branches must be claimed */
    bool stopped;                 /* unwind */
    uint64_t branch;              /* the places of the first two lemmas in the order of the cubes */
    int64_t next_poll;            /* the work at which round_poll is due */
    const symmetries *symmetries; /* NULL if none are used */

    int64_t work; /* visits to blocks, since it was made */

    size_t words;           /* in a set of assignments */
    uint64_t *root_regions; /* `words` for each axiom */
    uint64_t *covered;      /* scratch: one set of assignments */
    bool root_regions_ready;

    size_t room;   /* the blocks that the arrays here and in the stages can hold */
    block *gains;  /* scratch: a table */
    site *touched; /* scratch: a list of blocks, with room for one more */
    stage *stages[MAX_LEMMAS + 1];
};

/* Makes f the current formula, and fills the table of stage 0. */
search_outcome search_start(search *s, const formula *f);

/* Allocates stages[depth] if need be. The stages before it exist. */
bool search_reserve_stage(search *s, int depth);

/* Puts a lemma and its table in the stage after `depth`, which exists, whatever the rules say.
 * Returns the cost of that sequence. */
int search_append_lemma(search *s, int depth, clause lemma);

/* Sets up the regions and the spare axioms of stage 0. */
void search_set_up_regions(search *s, bool all_used);

/* Computes `root_regions` and stage 0's `uncovered`, which many hitting formulas never need. */
void search_fill_root_regions(search *s);

/* Reads a refutation off the tables of the stages 0..depth. */
void search_read_off(const search *s, int depth, refutation *proof);

/* The cost of the sequence that ends at this stage. */
static inline int stage_cost(const stage *at) {
    return at->spent + table_at(at->leaves, 0) - 1;
}

/* The literals that a span has, and above them those that it lacks. So one AND tells whether a cube
 * clashes with the span, and another whether the cube holds it. */
static inline uint64_t span_word(clause span) {
    return literal_bits(span) | (uint64_t)~literal_bits(span) << 32;
}

/* The first variable on which a smallest tree for c, which needs a step, can split. All are tried,
 * as a loop that stops early is mispredicted; with stride 0, one that c has gives twice the total.
 */
static inline int best_split(const grid *g, const block *leaves, clause c, uint32_t offset) {
    int total = table_at(leaves, offset);
    uint32_t best = 0, unfixed = (uint32_t)~clause_variables(c);
    for (int v = g->n - 1; v >= 0; v--) {
        uint32_t stride = g->step[v] * (unfixed >> v & 1);
        int sum = table_at(leaves, offset + stride) + table_at(leaves, offset + 2 * stride);
        best = 2 * best + (sum == total);
    }
    assert(best);
    return lowest_bit(best);
}
