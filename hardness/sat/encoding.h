/* The paper's SAT encoding of "f has a resolution refutation of length at most s".
 * docs/sat-engine.md lists the constraints and why each is sound. */
#pragma once

#include "catalog/formula/refutation.h"
#include "catalog/support/buffer.h"

/* What is established about a minimally unsatisfiable formula, for the optional constraints. */
typedef struct {
    bool strongly_irreducible;
    uint64_t representatives; /* one variable of each orbit; all, if the orbits are unknown */
} assumptions;

assumptions encoding_assumptions(const formula *f);

typedef struct {
    int variables, clause_count;
    buffer literals; /* ints, a 0 after each clause */

    int m, length;
    int first_premise; /* where the variables that name each slot's two premises start */
    int first_idle;    /* true if the refutation is shorter than asked; 0 if there is no slot */
} encoding;

/* Fails, quickly, if the query would be too large. Release with encoding_free in any case. */
bool encoding_make(encoding *e, const formula *f, const assumptions *known, int length,
                   failure *why);
void encoding_free(encoding *e);

/* Reads the refutation out of a model. */
void encoding_read(const encoding *e, bool (*is_true)(void *solver, int variable), void *solver,
                   refutation *proof);
