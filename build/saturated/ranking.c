#include "build/saturated/ranking.h"

#include <assert.h>

/* Any fixed function would be right; one that scatters its values leaves fewer ties. */
static uint32_t scatter(uint32_t value) {
    value *= 0x9e3779b1; /* 2^32 over the golden ratio */
    return value ^ value >> 15;
}

/* The least rank leads: a singular literal, then the least degree, then the rarer sign, and then
 * by the colours of the clauses of either sign. Each part has bits of its own. */
static uint64_t literal_rank(const uint32_t *occurrences, const uint32_t *colour_sums,
                             int literal) {
    uint64_t own = occurrences[literal], degree = own + occurrences[negation(literal)];
    uint64_t regular = own > 1;
    uint32_t colour = scatter(colour_sums[literal]) + colour_sums[negation(literal)];
    return regular << 48 | degree << 40 | own << 32 | colour;
}

void formula_rank(const small_formula *f, ranking *result) {
    uint32_t occurrences[2 * SMALL_VARIABLES] = {0}, colour_sums[2 * SMALL_VARIABLES] = {0};
    for (int i = 0; i < f->m; i++)
        for (literal_set rest = f->clauses[i]; rest; rest &= rest - 1)
            occurrences[lowest_bit(rest)]++;

    uint32_t literal_colours[2 * SMALL_VARIABLES];
    for (int literal = 0; literal < 2 * f->n; literal++) {
        assert(occurrences[literal] > 0);
        literal_colours[literal] =
            scatter(occurrences[literal] << 8 | occurrences[negation(literal)]);
    }
    for (int i = 0; i < f->m; i++) {
        uint32_t sum = 0;
        for (literal_set rest = f->clauses[i]; rest; rest &= rest - 1)
            sum += literal_colours[lowest_bit(rest)];
        result->colours[i] = scatter(sum);
        for (literal_set rest = f->clauses[i]; rest; rest &= rest - 1)
            colour_sums[lowest_bit(rest)] += result->colours[i];
    }

    uint64_t least = UINT64_MAX;
    result->leading = 0;
    for (int literal = 0; literal < 2 * f->n; literal++) {
        uint64_t rank = literal_rank(occurrences, colour_sums, literal);
        if (rank < least) {
            least = rank;
            result->leading = 0;
        }
        if (rank == least)
            result->leading |= only_literal(literal);
    }
}
