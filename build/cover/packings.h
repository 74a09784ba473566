/* The tree of least packings: sets of disjoint tiles, one from each orbit of the cube's symmetries.
 * A packing stands for the partition that has its tiles and, one by one, the other points. The
 * terms and rules are those of docs/mathematics/generation.md. */
#pragma once

#include "build/cover/tiles.h"

enum { MAX_PACKED_TILES = COVER_GENERATOR_MAX_CLAUSES / 2 };

/* The symmetries that fix the packing's tiles of all higher dimensions. Only they can still tell
 * against it, as tiles of this dimension are added. */
typedef struct {
    int count;
    uint16_t numbers[MAX_CUBE_SYMMETRIES]; /* in the tile table */
    const uint8_t *images;                 /* an image_table with a column for each of them */
    int first_depth;                       /* where the tiles of this dimension start */
} stabilizer;

typedef struct {
    uint32_t uncovered;
    int excess;     /* the parts of its partition, less m */
    tile_set free;  /* the tiles that are disjoint from the packing */
    tile_set uncut; /* the tiles that are unions of two or more parts: the factors' bases */
    int dimension;  /* of its last tile; n at the root */
    int prepared;   /* the dimension whose stabilizer is ready for its children */
    /* For each symmetry of that dimension's stabilizer, its witness: the first tile of the packing
     * that the image lacks. NO_TILE if it maps the packing to itself. */
    uint8_t witnesses[MAX_CUBE_SYMMETRIES];
} packing_node;

/* One path from the root: nodes[d] is the packing of the first d of `tiles`. */
typedef struct {
    const tile_table *table;
    packing_node nodes[MAX_PACKED_TILES + 1];
    uint8_t tiles[MAX_PACKED_TILES];
    uint8_t depth_of[MAX_TILES]; /* where a tile stands in `tiles`, if `tiles` agrees */
    stabilizer stabilizers[COVER_GENERATOR_MAX_VARIABLES + 1]; /* by dimension */
    image_table images;                                        /* the stabilizers' */
    uint8_t no_witnesses[MAX_CUBE_SYMMETRIES];
} packing_path;

void packing_path_init(packing_path *path, const tile_table *table);

/* Goes back to the root, to look for partitions with m parts. */
void packing_path_restart(packing_path *path, int m);

/* Finds the first child of nodes[depth] whose new tile is at least `from`, makes it
 * nodes[depth + 1] and returns that tile; or NO_TILE. Ask for a node's children in rising order. */
int packing_next_child(packing_path *path, int depth, int from);

/* Writes the partition of nodes[depth] and its traits. False if it leaves a variable unused. */
bool packing_formula(const packing_path *path, int depth, formula *f, unsigned *traits);
