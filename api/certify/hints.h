/* A claim about a formula's hardness, with its hints, in the checker's text format. That is
 * described in docs/mathematics/certify.md. */
#pragma once

#include "catalog/formula/refutation.h"
#include "catalog/support/buffer.h"

/* The checker's tables have 3^n entries. */
enum { CERTIFY_MAX_VARIABLES = 11 };

/* All but the last word, "end". The symmetries are found here. */
void print_hardness_claim(buffer *out, const formula *f, const refutation *r, uint64_t hardness);
