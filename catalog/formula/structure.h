/* Everything that can be said of any CNF short of its hardness. What would cost more than a few
 * seconds stays UNKNOWN. */
#pragma once

#include "catalog/formula/minimal.h"
#include "catalog/support/vector.h"

enum { LISTED_FACTORS = 1000 };

typedef struct {
    clause basis;
    size_t first, count; /* its clauses, in `members` */
} listed_factor;

typedef struct {
    bool hitting;
    int unclashing[2]; /* if it is not hitting, the first pair to show it */
    bool counted;      /* whether `models` is known */
    uint64_t models;
    minimality minimality;
    truth saturated;
    truth strongly_irreducible; /* UNKNOWN also for a satisfiable formula, where it means nothing */
    uint64_t singular;          /* the singular variables */
    formula reduced; /* by singular DP-reduction, with the variables' numbers unchanged */
    VECTOR(listed_factor) factors; /* the smallest first */
    VECTOR(uint16_t) members;      /* indexes of clauses */
    bool all_factors;              /* false if the list was cut short */
} structure;

/* False if memory ran out. Release with structure_free in any case. */
bool structure_analyse(structure *s, const formula *f);
void structure_free(structure *s);

/* Whether the formula is in a class, given whether it is irreducible. */
truth structure_in_class(const structure *s, truth irreducible, formula_class class);
