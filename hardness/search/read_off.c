/* Turns the tables of a lemma sequence into a refutation with real clauses. */
#include <string.h>

#include "hardness/search/state.h"

typedef struct {
    const search *search;
    refutation *proof;
    clause lines[MAX_CLAUSES + TOO_MANY]; /* no more resolvents than the root's tree */
    int lemma_lines[MAX_LEMMAS + 1];
} reader;

/* The line of the first axiom that contains the cube c, or else of the last such lemma. */
static int find_leaf(const reader *r, int depth, clause c) {
    const formula *f = r->search->f;
    for (int first = 0; first < f->m; first += 64) { /* 64 at a time, without a branch */
        int count = f->m - first < 64 ? f->m - first : 64;
        uint64_t axioms = 0;
        for (int i = 0; i < count; i++)
            axioms |= (uint64_t)clause_subsumes(f->clauses[first + i], c) << i;
        if (axioms)
            return first + lowest_bit(axioms);
    }
    while (depth > 1 && !clause_subsumes(r->search->stages[depth]->lemma, c))
        depth--;
    assert(depth > 0 && clause_subsumes(r->search->stages[depth]->lemma, c));
    return r->lemma_lines[depth];
}

/* Returns a line that holds c or a subclause of it. */
static int derive(reader *r, int depth, clause c, uint32_t offset) {
    const grid *g = r->search->grid;
    const block *leaves = r->search->stages[depth]->leaves;
    if (table_at(leaves, offset) == 1)
        return find_leaf(r, depth, c);
    int v = best_split(g, leaves, c, offset), halves[2];
    for (uint32_t side = 0; side < 2; side++) {
        halves[side] = derive(r, depth, clause_with(c, v, side), offset + (g->step[v] << side));
        if (!(clause_variables(r->lines[halves[side]]) & bit_at(v)))
            return halves[side];
    }
    int line = refutation_add(r->proof, halves[0], halves[1]);
    r->lines[line] = clause_resolve(r->lines[halves[0]], r->lines[halves[1]]);
    return line;
}

void search_read_off(const search *s, int depth, refutation *proof) {
    reader r;
    memset(r.lemma_lines, 0, (size_t)(depth + 1) * sizeof *r.lemma_lines);
    r.search = s;
    r.proof = proof;
    r.proof->axioms = s->f->m;
    r.proof->count = 0;
    memcpy(r.lines, s->f->clauses, (size_t)s->f->m * sizeof(clause));
    for (int j = 1; j <= depth; j++) {
        clause lemma = s->stages[j]->lemma;
        r.lemma_lines[j] = derive(&r, j - 1, lemma, grid_offset(s->grid, lemma));
    }
    int root = derive(&r, depth, (clause){0, 0}, 0);
    if (depth) /* a smallest tree has no dead steps */
        refutation_trim(r.proof, root);
    /* The real clauses can be stronger than the cubes, so this may beat the sequence's cost. */
    assert(proof->count <= stage_cost(s->stages[depth]));
}
