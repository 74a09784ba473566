/* A quick refutation with no claim to be shortest: the `sat` engine's own upper bound. */
#pragma once

#include "hardness/sat/cadical.h"

/* How the variable to split on is chosen. */
typedef enum {
    SPLIT_MOST_FREQUENT, /* leaves the fewest clauses to be used on both sides */
    SPLIT_SHORT_CLAUSES  /* ends branches soonest, where there are clauses to spare */
} split_rule;

/* f is unsatisfiable. False if the refutation would be too long or too slow to find. It reports the
 * control's bounds, but goes on past its limit. */
bool greedy_refutation(const formula *f, split_rule rule, const cadical_control *control,
                       refutation *proof);
