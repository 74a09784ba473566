/* The tiles of the n-cube, which are its subcubes other than the points and the whole, and what
 * its symmetries do to them. The numbering of the tiles belongs to the cover generator's split. */
#pragma once

#include "build/cover/limits.h"
#include "build/generator.h"

/* For n = 5 there are 3^5 - 2^5 - 1 tiles and 2^5 * 5! symmetries. A tile's number fits a byte. */
enum { MAX_TILES = 210, MAX_CUBE_SYMMETRIES = 3840, NO_TILE = 255 };

enum { TILE_SET_WORDS = (MAX_TILES + 63) / 64 };

typedef struct {
    uint64_t words[TILE_SET_WORDS];
} tile_set;

typedef struct {
    clause clause;
    int dimension;
    uint32_t points;       /* bit p: the assignment p, whose bit v is the value of variable v */
    uint32_t later_points; /* of this tile and all later ones */
    tile_set disjoint;
    tile_set cut; /* the tiles that this one meets without being a proper part of them */
} tile;

/* images[t][g] is the image of tile t under symmetry g. Unused entries hold NO_TILE. */
typedef uint8_t image_table[MAX_TILES][MAX_CUBE_SYMMETRIES];

typedef struct {
    int n;
    uint32_t all_points;
    tile_set all_tiles;
    int tile_count;
    tile tiles[MAX_TILES]; /* by falling dimension, then by least point, then by free variables */
    int symmetry_count;    /* without the identity */
    image_table images;
} tile_table;

void tile_table_fill(tile_table *table, int n);

static inline tile_set tile_set_common(tile_set a, tile_set b) {
    for (int i = 0; i < TILE_SET_WORDS; i++)
        a.words[i] &= b.words[i];
    return a;
}

static inline tile_set tile_set_without(tile_set a, tile_set b) {
    for (int i = 0; i < TILE_SET_WORDS; i++)
        a.words[i] &= ~b.words[i];
    return a;
}

/* The least member that is at least `from`, or NO_TILE. */
static inline int tile_set_next(const tile_set *set, int from) {
    for (int i = from / 64; i < TILE_SET_WORDS; i++) {
        uint64_t word = i == from / 64 ? set->words[i] & ~bits_below(from % 64) : set->words[i];
        if (word)
            return 64 * i + lowest_bit(word);
    }
    return NO_TILE;
}
