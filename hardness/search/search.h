/* The `search` engine: exact hardness by enumerating the lemmas that a refutation shares.
 *
 * It knows no store. For a given formula it always returns the same refutation, whichever
 * instructions it uses. docs/hardness.md has the method and its proofs. */
#pragma once

#include "hardness/engine.h"

enum { SEARCH_MAX_VARIABLES = 16, SEARCH_MAX_CLAUSES = 64 };

typedef struct search search;

/* Work space for one thread. NULL if memory is short. */
search *search_new(simd_level simd);
void search_free(search *s);

typedef enum {
    SEARCH_RAN,       /* the verdict is exact, or holds the bounds reached within goal and limit */
    SEARCH_TOO_LARGE, /* past the limits above, or 254 leaves in the smallest tree */
    SEARCH_NO_MEMORY  /* within them, but a table could not be allocated */
} search_outcome;

/* How much the caller wants to know, and how. All zero asks for the exact length. */
typedef struct {
    /* Only refutations shorter than this matter. If there is none, `lower` is at least `beat`. */
    int beat;
    /* The first refutation found that is shorter than this ends the search. */
    int enough;
    /* Assumes that every shortest refutation uses every clause, which prunes more. If that is
     * false, `proof` is still a refutation, but `lower` means nothing. */
    bool all_used;
    /* An exact verdict may keep the shortest refutation that was found first, which can depend on
     * the threads. This saves the second walk that finds the standard one. */
    bool any_refutation;

    int jobs; /* threads for this one formula; 0 means 1. They change no exact verdict */
    /* May be NULL. Gets the bounds so far, on the calling thread, every few milliseconds. */
    void (*report)(void *context, int lower, int upper);
    void *context;
} search_goal;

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

/* The same, and then a beam search for a shorter refutation, until it ends or the limit is reached.
 * Without a limit the result depends only on f. It takes minutes from about 12 variables on. */
search_outcome search_shorten(search *s, const formula *f, const limit *l, verdict *v);

/* The nodes of a smallest tree-like refutation; 0 if search_tree would not run. */
int search_tree_size(search *s, const formula *f);
