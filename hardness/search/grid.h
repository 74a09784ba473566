/* The layout of a table with one byte for each of the 3^n cubes.
 *
 * The 27 cubes over variables 0..2 make a block of 32 bytes, which is one vector; the other
 * variables select the block. In both, a variable is a ternary digit: 0 absent, 1 positive,
 * 2 negative. So a subclause always has the smaller offset. */
#pragma once

#include <stddef.h>

#include "catalog/formula/formula.h"

enum {
    INNER = 3,               /* the variables that select a cell within a block */
    CELLS = 27,              /* 3 to the power of INNER */
    BLOCK = 32,              /* bytes in a block */
    GRID_MAX_VARIABLES = 16, /* a table then takes 51 MB, and a cube's literals fit in 32 bits */
    TOO_MANY = 255           /* in a table: this many or more */
};

typedef struct {
    _Alignas(BLOCK) uint8_t cells[BLOCK];
} block;

/* A block, and the literals that its cubes have on the outer variables. */
typedef struct {
    uint32_t index;
    uint16_t pos, neg;
} site;

typedef struct {
    int n; /* at least INNER */
    size_t blocks;
    uint32_t outer;                    /* the variables that select a block */
    uint32_t step[GRID_MAX_VARIABLES]; /* in bytes, from absent to positive to negative */
    uint32_t *offsets;                 /* of each set of positive literals */
    site *sites;                       /* those with more literals first */

    /* Within a block. */
    clause cubes[CELLS];
    block inside[CELLS]; /* 1 where a cell lies inside the given one, else TOO_MANY */
    block around[CELLS]; /* 1 where a cell contains the given one, else 0 */
    uint32_t cells_without[1 << 2 * INNER]; /* the cells with none of the literals pos | neg << 3 */
} grid;

/* NULL if memory is short. */
grid *grid_new(int n);
void grid_free(grid *g);

static inline uint32_t grid_offset(const grid *g, clause c) {
    return g->offsets[c.pos] + 2 * g->offsets[c.neg];
}

/* A cube's literals in one word: the positive ones, and above them the negative ones. */
static inline uint32_t literal_bits(clause c) {
    return (uint32_t)(c.pos | c.neg << GRID_MAX_VARIABLES);
}

static inline clause cube_of_bits(uint32_t literals) {
    return (clause){literals & bits_below(GRID_MAX_VARIABLES), literals >> GRID_MAX_VARIABLES};
}

static inline clause cube_at(const grid *g, site at, int cell) {
    return (clause){at.pos | g->cubes[cell].pos, at.neg | g->cubes[cell].neg};
}

static inline uint8_t table_at(const block *table, uint32_t offset) {
    return ((const uint8_t *)table)[offset];
}
