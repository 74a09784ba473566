/* What regular.c shares with the search, which is compiled once for each instruction set. */
#pragma once

#include "build/saturated/orbits.h"

typedef struct grower grower;

/* A set of points of the cube on nine variables. Bit v of a point's number is its value of the
 * variable v, so the first six variables choose the bit and the last three the word. A seed with
 * fewer variables leaves the others free in every cube, and so in every span. */
enum { POINT_WORDS = 8, WORD_VARIABLES = 6 };
typedef uint64_t point_set __attribute__((vector_size(64), aligned(64)));

/* Cubes are looked up three variables, or six literals, at a time. */
enum { TRIPLE_LITERALS = 6, TRIPLE_SETS = 1 << TRIPLE_LITERALS };

typedef struct {
    uint64_t outside_bits[2 * WORD_VARIABLES]; /* of a word: the points that satisfy each literal */
    uint64_t bits[2][TRIPLE_SETS];             /* of a word: the cubes on variables 0..2 and 3..5 */
    point_set words[TRIPLE_SETS];              /* the cubes on variables 6..8 */
    literal_set word_spans[1 << POINT_WORDS];  /* the span on variables 6..8 of a set of words */
} point_tables;

/* A clause of the seed with some literals removed. */
typedef struct {
    int index;
    literal_set cube;
    clause_set spanned; /* the other clauses that are still the spans of their regions */
} widening;

enum { MAX_WIDENINGS = SMALL_CLAUSES << MAX_SEED_VARIABLES };

struct grower {
    point_tables tables;
    void (*search)(grower *g);

    const small_formula *seed;
    set_orbits fronts;
    bool front_is_rigid; /* no automorphism of the seed but the identity keeps the front at hand */
    int m;
    class_list *grown;

    widening widenings[MAX_WIDENINGS]; /* those of the seed */
    int widening_count;
    /* A stack of lists: one for the front, and one for each node on the path, where every node but
     * the first has settled a clause outside the front. */
    widening usable[SMALL_CLAUSES * MAX_WIDENINGS];
};

void grow_scalar(grower *g);
void grow_portable(grower *g);
void grow_avx2(grower *g);
void grow_avx512(grower *g);
