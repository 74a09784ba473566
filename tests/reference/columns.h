/* The paper's generator: add clauses of rising size for one n, prune by its four rules, and merge
 * isomorphic partial formulas with nauty. A second opinion, and the benchmark's baseline. */
#pragma once

#include "tests/support/samples.h"

/* The sorted ids of one cell. */
id_list columns_cell_ids(formula_class class, int n, int m);
