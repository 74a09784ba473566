/* Refutations as text. Lines count from 1, the axioms first in the formula's order. */
#pragma once

#include "catalog/formula/refutation.h"
#include "catalog/support/buffer.h"

typedef enum { PROOF_TEXT, PROOF_TRACECHECK, PROOF_LRAT, PROOF_DOT } proof_format;

/* `r` must have passed the checker. `names` is as in print.h. */
void print_proof(buffer *out, proof_format format, const formula *f, const refutation *r,
                 const int *names);
