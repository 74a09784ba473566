/* Remembers formulas up to isomorphism. */
#pragma once

#include "catalog/formula/formula.h"

/* Zero-initialise it. */
typedef struct {
    void *root; /* a search tree of canonical forms */
    size_t bytes;
} seen_formulas;

/* Whether an isomorphic formula was added before; if not, adds this one. It may forget a formula,
 * to save memory, but never takes a new one for an old one. f must not repeat a clause. */
bool seen_before(seen_formulas *seen, const formula *f);

/* Leaves it empty and ready for use. */
void seen_clear(seen_formulas *seen);
