#include "hardness/shorten/orders.h"

#include <math.h>
#include <string.h>

enum { WORK_PER_VARIABLE = 8 }; /* of one estimate */

/* At first an estimate that is worse by this part is often accepted; in the end none is. */
static const double FIRST_TOLERANCE = 0.05;

void order_shift(variable_order *order, dice *random) {
    int from = dice_index(random, order->count), to = dice_index(random, order->count);
    uint8_t *variables = order->variables, moved = variables[from];
    if (from < to)
        memmove(variables + from, variables + from + 1, (size_t)(to - from));
    else
        memmove(variables + to + 1, variables + to, (size_t)(from - to));
    variables[to] = moved;
}

static void join(uint64_t *neighbours, uint64_t clique) {
    for (uint64_t rest = clique; rest; rest &= rest - 1)
        neighbours[lowest_bit(rest)] |= clique;
}

/* Eliminating a variable with k neighbours gives up to about 2^k clauses, and joins them all. */
static double estimate(const variable_order *order, const uint64_t *graph) {
    uint64_t neighbours[MAX_VARIABLES], left = bits_below(order->count);
    memcpy(neighbours, graph, sizeof neighbours);
    double clauses = 0;
    for (int k = order->count; k-- > 0;) {
        int v = order->variables[k];
        left &= ~bit_at(v);
        clauses += (double)bit_at(count_bits(neighbours[v] & left));
        join(neighbours, neighbours[v] & left);
    }
    return clauses;
}

variable_order order_find(const formula *f, const uint16_t *clauses, int count, int64_t work,
                          dice *random, double *steps) {
    uint64_t graph[MAX_VARIABLES] = {0};
    for (int k = 0; k < count; k++)
        join(graph, clause_variables(f->clauses[clauses[k]]));
    variable_order order = {.count = f->n};
    for (int v = 0; v < f->n; v++) {
        int place = dice_index(random, v + 1);
        order.variables[v] = order.variables[place];
        order.variables[place] = (uint8_t)v;
    }
    double current = estimate(&order, graph);
    for (int64_t left = work; f->n && left > 0; left -= (int64_t)WORK_PER_VARIABLE * f->n) {
        variable_order other = order;
        order_shift(&other, random);
        double tolerance = FIRST_TOLERANCE * (double)left / (double)work;
        double clauses_of_other = estimate(&other, graph);
        if (clauses_of_other <= current * (1 - tolerance * log(dice_fraction(random)))) {
            current = clauses_of_other;
            order = other;
        }
    }
    *steps = current;
    return order;
}
