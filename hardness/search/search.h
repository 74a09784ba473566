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
    SEARCH_RAN,      /* the verdict is exact, or holds the bounds reached within the limit */
    SEARCH_TOO_LARGE /* past the limits above, 254 leaves in a tree, or the memory at hand */
} search_outcome;

/* f must be minimally unsatisfiable. */
search_outcome search_solve(search *s, const formula *f, const limit *l, verdict *v);

/* The nodes of a smallest tree-like refutation of an unsatisfiable formula; 0 if too large. */
int search_tree_size(search *s, const formula *f);
