/* The `search` engine: exact hardness by enumerating the lemmas that a refutation shares.
 *
 * It knows no store. For a given formula it always returns the same refutation, whichever
 * instructions it uses. docs/mathematics/hardness.md has the method and its proofs. */
#pragma once

#include "hardness/search/goal.h"

/* In the calls below f is unsatisfiable, and has the empty clause only as its sole clause. It need
 * not be minimal, and a variable below f->n need not occur. A length counts all f->m clauses, used
 * or not, as refutation_length does. */

/* Bounds the length of a shortest refutation. An exact verdict has the standard refutation. */
search_outcome search_run(search *s, const formula *f, search_goal goal, const limit *l,
                          verdict *v);

static inline search_outcome search_solve(search *s, const formula *f, const limit *l, verdict *v) {
    return search_run(s, f, (search_goal){0}, l, v);
}

/* A smallest tree-like refutation, for any number of clauses: sets `tree`, `proof` and `upper`, and
 * `lower` to 0. If no refutation is shorter, this is the standard one. */
search_outcome search_tree(search *s, const formula *f, verdict *v);

/* A tree-like refutation from greedy splits, in a fraction of the time of a smallest one. False if
 * it would have more than `most_splits` of them, or f has over 32 clauses or 15 variables, or none.
 * If f is saturated and has a refutation that attains the floor, this one does. */
bool search_quick_tree(const search *s, const formula *f, int most_splits, refutation *proof);

/* An upper bound on the length, from lemmas that are chosen greedily. It stops as soon as that is
 * below `enough`, or at the limit. 0 if search_tree would not run. */
int search_estimate(search *s, const formula *f, int enough, const limit *l);

/* The work that this work space has done, in units of a few nanoseconds. With one thread it depends
 * only on the calls made. */
int64_t search_work(const search *s);

/* The nodes of a smallest tree-like refutation; 0 if search_tree would not run. */
int search_tree_size(search *s, const formula *f);
