/* Regular saturated formulas, grown from the restriction on a variable of least degree. */
#pragma once

#include "build/saturated/small.h"
#include "catalog/support/machine.h"

typedef struct grower grower;

/* Work space for one thread, which `free` releases. NULL if memory is short. */
grower *grower_new(simd_level simd);

/* Sets `grown` to the classes of regular formulas with m clauses that have this seed.
 * The seed is a canonical saturated formula with at most m - 2 clauses; they have one variable
 * more. Each class has one seed. False if memory ran out. */
bool grow_regular(grower *g, const small_class *seed, int m, class_list *grown);

/* The one regular formula with n >= 2 variables and n + 2 clauses. */
small_class regular_of_deficiency_two(int n);
