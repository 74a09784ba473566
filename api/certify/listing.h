/* The list of all saturated formulas with up to m clauses, each with a refutation, in the checker's
 * text format. That is described in docs/mathematics/certify.md.
 *
 * The hitting formulas come from their own generator, so that the checker tests both. The formulas
 * and their order depend only on m; the refutations and the hardest formula may vary. */
#pragma once

#include "catalog/formula/formula.h"
#include "catalog/support/failure.h"
#include "catalog/support/monitor.h"

/* Writes the list to an open file, and finds a hardest formula with m clauses. No refutation in the
 * list is longer than its hardness. Fails if the monitor stops it. */
bool write_listing(int file, int m, int jobs, const monitor *watch, formula *hardest, failure *why);
