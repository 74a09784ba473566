#include "build/cover/tiles.h"

#include <assert.h>
#include <string.h>

enum { MAX_POINTS = 1 << COVER_GENERATOR_MAX_VARIABLES };

static void tile_set_add(tile_set *set, int t) {
    set->words[t / 64] |= bit_at(t % 64);
}

/* The tile with the least point `corner`, in which the variables `free` take both values. */
static void add_tile(tile_table *table, uint64_t corner, uint64_t free) {
    tile *t = &table->tiles[table->tile_count];
    tile_set_add(&table->all_tiles, table->tile_count++);
    t->clause = (clause){.pos = bits_below(table->n) & ~free & ~corner, .neg = corner};
    t->dimension = count_bits(free);
    for (uint64_t point = 0; point < bit_at(table->n); point++)
        if ((point & ~free) == corner)
            t->points |= 1u << point;
}

static void relate_tiles(tile_table *table) {
    uint32_t later_points = 0;
    for (int a = table->tile_count - 1; a >= 0; a--) {
        tile *t = &table->tiles[a];
        later_points |= t->points;
        t->later_points = later_points;
        for (int b = 0; b < table->tile_count; b++) {
            uint32_t shared = t->points & table->tiles[b].points;
            if (!shared)
                tile_set_add(&t->disjoint, b);
            else if (shared != t->points || a == b)
                tile_set_add(&t->cut, b);
        }
    }
}

typedef struct {
    tile_table *table;
    uint8_t number[MAX_POINTS][MAX_POINTS]; /* of the tile with these positive, negative literals */
    int target[COVER_GENERATOR_MAX_VARIABLES]; /* the permutation of the variables */
} symmetry_lister;

static uint64_t permute(const symmetry_lister *l, uint64_t variables) {
    uint64_t image = 0;
    for (; variables; variables &= variables - 1)
        image |= bit_at(l->target[lowest_bit(variables)]);
    return image;
}

/* Adds the permutation with each set of flips, but not the identity. */
static void add_symmetries(symmetry_lister *l) {
    tile_table *table = l->table;
    bool moves = false;
    for (int v = 0; v < table->n; v++)
        moves = moves || l->target[v] != v;
    uint64_t first_flips = moves ? 0 : 1;
    for (int t = 0; t < table->tile_count; t++) {
        clause c = table->tiles[t].clause;
        uint64_t pos = permute(l, c.pos), neg = permute(l, c.neg);
        uint8_t *image = &table->images[t][table->symmetry_count];
        for (uint64_t flips = first_flips; flips < bit_at(table->n); flips++) {
            uint64_t flipped = flips & (pos | neg);
            *image++ = l->number[pos ^ flipped][neg ^ flipped];
        }
    }
    table->symmetry_count += (int)(bit_at(table->n) - first_flips);
}

static void list_permutations(symmetry_lister *l, int v, uint64_t unused) {
    if (!unused)
        add_symmetries(l);
    for (uint64_t rest = unused; rest; rest &= rest - 1) {
        l->target[v] = lowest_bit(rest);
        list_permutations(l, v + 1, unused & ~bit_at(l->target[v]));
    }
}

void tile_table_fill(tile_table *table, int n) {
    assert(n >= 0 && n <= COVER_GENERATOR_MAX_VARIABLES);
    memset(table, 0, offsetof(tile_table, images));
    memset(table->images, NO_TILE, sizeof table->images);
    table->n = n;
    table->all_points = (uint32_t)bits_below(1 << n);
    for (int dimension = n - 1; dimension >= 1; dimension--)
        for (uint64_t corner = 0; corner < bit_at(n); corner++)
            for (uint64_t free = 0; free < bit_at(n); free++)
                if (count_bits(free) == dimension && !(free & corner))
                    add_tile(table, corner, free);
    relate_tiles(table);

    symmetry_lister lister = {.table = table};
    for (int t = 0; t < table->tile_count; t++)
        lister.number[table->tiles[t].clause.pos][table->tiles[t].clause.neg] = (uint8_t)t;
    list_permutations(&lister, 0, bits_below(n));
    assert(table->symmetry_count < MAX_CUBE_SYMMETRIES);
}
