/* Orders of the variables for splitting. Read from the back, such an order eliminates variables as
 * Davis and Putnam do, so a good one keeps the neighbourhoods of the eliminated variables small. */
#pragma once

#include "catalog/formula/formula.h"
#include "catalog/support/dice.h"

typedef struct {
    int count;
    uint8_t variables[MAX_VARIABLES];
} variable_order;

/* Moves a random variable to a random place. */
void order_shift(variable_order *order, dice *random);

/* An order of f's variables that keeps the neighbourhoods in the listed clauses small, as found by
 * annealing for this much work, in the units of a splitter. `steps` gets a rough guess at the
 * length of its refutation. */
variable_order order_find(const formula *f, const uint16_t *clauses, int count, int64_t work,
                          dice *random, double *steps);
