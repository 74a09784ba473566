/* The calls of search.h: which rounds to run, and what they prove. */
#include "hardness/search/search.h"

#include "hardness/search/round.h"

static int tree_nodes(const search *s) {
    return 2 * table_at(s->stages[0]->leaves, 0) - 1;
}

search_outcome search_tree(search *s, const formula *f, verdict *v) {
    search_outcome outcome = search_start(s, f);
    if (outcome != SEARCH_RAN)
        return outcome;
    search_read_off(s, 0, &v->proof);
    v->lower = 0;
    v->upper = refutation_length(&v->proof);
    v->tree = tree_nodes(s);
    return SEARCH_RAN;
}

int search_tree_size(search *s, const formula *f) {
    return search_start(s, f) == SEARCH_RAN ? tree_nodes(s) : 0;
}

bool search_quick_tree(const search *s, const formula *f, int most_splits, refutation *proof) {
    return s->kernel->find_quick_tree(f, most_splits, proof);
}

int64_t search_work(const search *s) {
    return s->work;
}

/* The first round rules out this many lengths from the floor up. Small formulas seldom need a
 * second round; large ones need many short rounds if a time limit is to leave a lower bound. The
 * standard refutation depends on these numbers. */
static int first_round_span(const formula *f) {
    return f->m <= 20 && f->n <= 10 ? 8 : 2;
}

static int smaller(int a, int b) {
    return a < b ? a : b;
}

static int greater(int a, int b) {
    return a > b ? a : b;
}

/* Raises the lower bound until it meets the upper one or the goal. A round takes some times as long
 * as the one before it, so the last but one is skipped unless a deadline may need its result. */
static round_end close_bounds(search *s, campaign *c, int target) {
    verdict *v = c->verdict;
    for (;; target++) {
        int last = c->goal.beat ? smaller(c->goal.beat, v->upper) : v->upper;
        if (v->lower >= last || v->upper < c->goal.enough)
            return ROUND_COMPLETE;
        if (target > last || (target == last - 1 && c->limit->deadline <= 0))
            target = last;
        round_end end = round_improve(s, c, target);
        if (end != ROUND_COMPLETE)
            return end;
        assert(v->lower <= smaller(target, v->upper));
        v->lower = smaller(target, v->upper);
    }
}

search_outcome search_run(search *s, const formula *f, search_goal goal, const limit *l,
                          verdict *v) {
    search_outcome outcome = f->m > SEARCH_MAX_CLAUSES ? SEARCH_TOO_LARGE : search_tree(s, f, v);
    if (outcome != SEARCH_RAN)
        return outcome;
    search_set_up_regions(s, goal.all_used);
    int inputs = count_bits(s->stages[0]->regions.needed | s->stages[0]->spare);
    int floor = f->m + inputs - 1, tree = v->upper, first_target = floor + first_round_span(f);
    /* The floor bound: only a tree attains the floor. */
    v->lower = smaller(greater(floor + 1, goal.proved), tree);

    campaign c = {.goal = goal, .limit = l, .verdict = v};
    s->next_poll = s->work + (goal.jobs > 1 ? WORK_BEFORE_HELPERS : WORK_BETWEEN_POLLS);
    round_end end =
        close_bounds(s, &c, greater(greater(first_target, goal.enough), goal.proved + 1));
    beam_free(c.beam);
    c.beam = NULL;
    v->lower = smaller(v->lower, v->upper); /* matters only if `all_used` was untrue */

    if (verdict_is_exact(v) && v->upper < tree && !goal.any_refutation) {
        int target = smaller(first_target > v->upper ? first_target : v->upper + 1, tree);
        end = round_standardise(s, &c, target);
        assert(end != ROUND_COMPLETE || goal.all_used);
        if (end == ROUND_INTERRUPTED || end == ROUND_NO_MEMORY)
            v->lower = v->upper - 1; /* an exact verdict would promise the standard refutation */
    }
    helpers_free(c.helpers);
    return end == ROUND_NO_MEMORY ? SEARCH_NO_MEMORY : SEARCH_RAN;
}
