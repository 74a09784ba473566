/* Hardness of one formula by either engine, with the refutation checked. It knows no store. */
#pragma once

#include "hardness/engine.h"
#include "hardness/search/search.h"

typedef enum { ENGINE_SEARCH, ENGINE_SAT } engine;

/* Indexed by engine, and ended by NULL. */
extern const char *const ENGINE_NAMES[3];

/* Belongs to one thread. Zero-initialise it, then set what is wanted. */
typedef struct {
    _Alignas(128) engine engine; /* so that neighbours in an array share no cache line */
    double time_limit;           /* for each formula, in seconds; 0 for none */
    const atomic_bool *stop;     /* may be NULL */
    engine used; /* on the last formula: `sat` takes over what `search` cannot hold */
    search *search;
} solver;

void solver_release(solver *s);

/* f is minimally unsatisfiable. `lower` is a lower bound from an earlier run, or 0; it is used only
 * where `sat` takes over by itself. The verdict may be inexact; failure is for internal errors. */
bool solver_solve(solver *s, const formula *f, int lower, verdict *v, failure *why);

/* Replaces an exact `sat` verdict's refutation by the one that `search` gives, where that is quick,
 * so that a catalog's content does not depend on the engine. Fails if the two disagree. */
bool solver_standardise(solver *s, const formula *f, verdict *v, failure *why);

/* The nodes of a smallest tree-like refutation; 0 if the formula is too large. */
int solver_tree_size(solver *s, const formula *f);
