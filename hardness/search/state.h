/* The search's work space, shared by its parts and by its copies for each instruction set. */
#pragma once

#include "hardness/search/grid.h"
#include "hardness/search/search.h"

/* Each lemma makes a refutation one longer than the floor, and tables count only to TOO_MANY. */
enum { MAX_LEMMAS = 254 };

/* What the rest of a refutation must still use. Sets are of axioms. */
typedef struct {
    uint64_t needed; /* those with a region: assignments that no other axiom or lemma covers */
    uint64_t solid;  /* those whose region is known to be a cube */
    /* The literals of the smallest cube around each region, its span, by variable. */
    uint64_t pos[SEARCH_MAX_VARIABLES], neg[SEARCH_MAX_VARIABLES];
} demand;

/* The state after some lemmas; stage 0 has none. */
typedef struct {
    clause lemma; /* the last one */
    int spent;    /* resolvents in the lemmas' trees */
    demand demand;
    uint64_t spare; /* axioms without a region that are owed a use, under `all_used` */
    clause spans[SEARCH_MAX_CLAUSES];
    uint8_t owed[MAX_LEMMAS + 1]; /* uses that each lemma, by its stage, has yet to get */

    block *leaves;        /* of a smallest tree for each cube: the docs' T plus 1 */
    uint32_t *awake;      /* for each block, the cells that may be the next lemma */
    uint32_t *candidates; /* for each block, those of them worth a look */
    uint64_t *uncovered;  /* the assignments in no lemma, as a bit set */
} stage;

typedef struct {
    void (*fill_root)(search *s); /* computes stages[0].leaves */
    void (*explore)(search *s);   /* looks for refutations with fewer than `bound` resolvents */
} search_kernel;

struct search {
    const search_kernel *kernel;
    grid *grids[SEARCH_MAX_VARIABLES + 1];

    const formula *f;
    const grid *grid;
    const limit *limit;
    verdict *verdict;
    search_goal goal;
    int bound;
    int64_t until_clock; /* blocks to visit before the limit is looked at again */
    bool stopped, short_of_memory;

    size_t words;      /* of a set of assignments */
    uint64_t *regions; /* at stage 0, `words` for each axiom, then one spare set */
    bool hitting, regions_ready;

    size_t room; /* the blocks that the arrays here and in the stages can hold */
    block *gains;
    site *touched;
    stage *stages[MAX_LEMMAS + 1];
};

/* Allocates stages[depth] if need be. */
bool search_reserve_stage(search *s, int depth);

/* Computes `regions` and stage 0's `uncovered`, which many hitting formulas never need. */
void search_fill_regions(search *s);

/* Reads a refutation off the tables of stages 0..depth into the verdict, and lowers the bound. */
void search_record(search *s, int depth);

/* A variable on which a smallest tree for c, which needs at least one step, splits first. */
static inline int best_split(const grid *g, const block *leaves, clause c, uint32_t offset) {
    int total = table_at(leaves, offset);
    for (uint64_t rest = ~clause_variables(c);; rest &= rest - 1) {
        uint32_t stride = g->step[lowest_bit(rest)];
        if (table_at(leaves, offset + stride) + table_at(leaves, offset + 2 * stride) == total)
            return lowest_bit(rest);
    }
}

extern const search_kernel SEARCH_SCALAR, SEARCH_AVX2, SEARCH_AVX512;
