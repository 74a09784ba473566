/* A quick upper bound: add the cheap lemma that saves most, while one saves anything. */
#include "hardness/search/search.h"
#include "hardness/search/state.h"

enum { MOST_LEAVES = 3 }; /* of a lemma's tree; dearer lemmas are many, and seldom the best */

/* Sets `best` to the next lemma with the cheapest sequence, or to the first with a cost below
 * `enough`. False if none is cheaper than the sequence so far. */
static bool find_best_lemma(search *s, int depth, int enough, const limit *l, clause *best) {
    const stage *at = s->stages[depth];
    int least = stage_cost(at);
    s->kernel->select_all(s, depth);
    for (size_t i = 0; i < at->candidate_count && least >= enough; i++) {
        site b = s->grid->sites[at->candidates[i].site];
        for (uint32_t cells = at->candidates[i].cells; cells; cells &= cells - 1) {
            if (at->leaves[b.index].cells[lowest_bit(cells)] > MOST_LEAVES)
                continue;
            if (limit_reached(l))
                return false;
            clause lemma = cube_at(s->grid, b, lowest_bit(cells));
            int cost = search_append_lemma(s, depth, lemma);
            if (cost < least) {
                least = cost;
                *best = lemma;
            }
        }
    }
    return least < stage_cost(at);
}

int search_estimate(search *s, const formula *f, int enough, const limit *l) {
    if (search_start(s, f) != SEARCH_RAN)
        return 0;
    int cost = stage_cost(s->stages[0]);
    clause lemma;
    for (int depth = 0; f->m + cost >= enough && search_reserve_stage(s, depth + 1) &&
                        find_best_lemma(s, depth, enough - f->m, l, &lemma);
         depth++)
        cost = search_append_lemma(s, depth, lemma);
    return f->m + cost;
}
