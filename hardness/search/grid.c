#include "hardness/search/grid.h"

#include <stdlib.h>
#include <string.h>

static void describe_block(grid *g) {
    memset(g->inside, TOO_MANY, sizeof g->inside);
    for (uint32_t cell = 0; cell < CELLS; cell++)
        for (int v = 0; v < INNER; v++) {
            uint32_t digit = cell / g->step[v] % 3;
            if (digit)
                g->cubes[cell] = clause_with(g->cubes[cell], v, digit == 2);
        }
    for (int a = 0; a < CELLS; a++)
        for (int b = 0; b < CELLS; b++)
            if (clause_subsumes(g->cubes[a], g->cubes[b]))
                g->inside[a].cells[b] = g->around[b].cells[a] = 1;
    for (uint64_t literals = 0; literals < bit_at(2 * INNER); literals++)
        for (int cell = 0; cell < CELLS; cell++)
            if (!((g->cubes[cell].pos | g->cubes[cell].neg << INNER) & literals))
                g->cells_without[literals] |= 1u << cell;
}

/* Read from the back, this list fixes the order of the cubes, and so the standard refutation. */
static void list_sites(grid *g) {
    site *next = g->sites;
    for (int size = g->n - INNER; size >= 0; size--)
        for (uint32_t fixed = 0; fixed <= g->outer; fixed += 1 << INNER) {
            if (count_bits(fixed) != size)
                continue;
            uint32_t neg = 0;
            do {
                uint32_t offset = grid_offset(g, (clause){fixed ^ neg, neg});
                *next++ = (site){offset / BLOCK, (uint16_t)(fixed ^ neg), (uint16_t)neg};
                neg = (neg - fixed) & fixed; /* the next subset of `fixed`, and at last 0 */
            } while (neg);
        }
}

grid *grid_new(int n) {
    grid *g = aligned_alloc(BLOCK, sizeof *g);
    if (!g)
        return NULL;
    n = n < INNER ? INNER : n;
    *g = (grid){.n = n, .blocks = 1, .step = {1, 3, 9}};
    for (int v = INNER; v < n; v++, g->blocks *= 3) {
        g->step[v] = (uint32_t)g->blocks * BLOCK;
        g->outer |= 1u << v;
    }
    g->offsets = calloc(bit_at(n), sizeof *g->offsets);
    g->sites = malloc(g->blocks * sizeof *g->sites);
    if (!g->offsets || !g->sites) {
        grid_free(g);
        return NULL;
    }
    for (uint64_t set = 1; set < bit_at(n); set++)
        g->offsets[set] = g->offsets[set & (set - 1)] + g->step[lowest_bit(set)];
    describe_block(g);
    list_sites(g);
    return g;
}

void grid_free(grid *g) {
    if (g) {
        free(g->offsets);
        free(g->sites);
    }
    free(g);
}
