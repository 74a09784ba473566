#include "build/cover/packings.h"

#include <assert.h>
#include <string.h>

/* Symmetries are tested in batches of this many, a loop that compilers turn into vector code. */
enum { BATCH = 64 };
_Static_assert(MAX_CUBE_SYMMETRIES % BATCH == 0, "the last batch must fit");

/* In place of a witness that has to be found afresh. */
enum { UNDECIDED = NO_TILE - 1 };

void packing_path_init(packing_path *path, const tile_table *table) {
    path->table = table;
    memset(path->depth_of, 0, sizeof path->depth_of);
    memset(path->tiles, NO_TILE, sizeof path->tiles);
    memset(path->no_witnesses, NO_TILE, sizeof path->no_witnesses);
}

void packing_path_restart(packing_path *path, int m) {
    const tile_table *table = path->table;
    packing_node *root = &path->nodes[0];
    root->uncovered = table->all_points;
    root->excess = (1 << table->n) - m;
    root->free = root->uncut = table->all_tiles;
    root->dimension = root->prepared = table->n;
}

/* Sets up the stabilizer for the children of nodes[depth] that start a lower dimension, with the
 * tile `first` or a later one. */
static void prepare_stabilizer(packing_path *path, int depth, int first) {
    const tile_table *table = path->table;
    packing_node *at = &path->nodes[depth];
    int dimension = table->tiles[first].dimension;
    stabilizer *fixing = &path->stabilizers[dimension];
    at->prepared = dimension;
    fixing->first_depth = depth;
    fixing->count = 0;
    if (depth == 0) {
        for (; fixing->count < table->symmetry_count; fixing->count++)
            fixing->numbers[fixing->count] = (uint16_t)fixing->count;
        fixing->images = (const uint8_t *)&table->images;
        return;
    }
    const stabilizer *wider = &path->stabilizers[at->dimension];
    for (int g = 0; g < wider->count; g++)
        if (at->witnesses[g] == NO_TILE)
            fixing->numbers[fixing->count++] = wider->numbers[g];
    fixing->images = (const uint8_t *)&path->images;
    size_t padding = (size_t)(BATCH - fixing->count % BATCH) % BATCH;
    for (int t = first; t < table->tile_count && table->tiles[t].dimension == dimension; t++) {
        for (int g = 0; g < fixing->count; g++)
            path->images[t][g] = table->images[t][fixing->numbers[g]];
        memset(&path->images[t][fixing->count], NO_TILE, padding);
    }
}

static const uint8_t *images_of(const stabilizer *fixing, int t) {
    return fixing->images + (size_t)t * MAX_CUBE_SYMMETRIES;
}

/* The witness lemma, for one batch and a new tile. False if some image comes first. */
static bool update_witnesses(const uint8_t *restrict images, const uint8_t *restrict before,
                             uint8_t *restrict after, uint8_t new_tile) {
    uint8_t beaten = 0;
    for (int g = 0; g < BATCH; g++) {
        uint8_t witness = before[g] < new_tile ? before[g] : new_tile;
        beaten |= images[g] < witness;
        after[g] = images[g] == witness ? UNDECIDED : witness;
    }
    return !beaten;
}

/* Compares the first `count` tiles with their image under symmetry g of `fixing`. False if the
 * image comes first. */
static bool find_witness(const packing_path *path, int count, const stabilizer *fixing, int g,
                         uint8_t *witness) {
    int first_gained = NO_TILE;
    uint64_t kept = bits_below(fixing->first_depth); /* by depth */
    for (int depth = fixing->first_depth; depth < count; depth++) {
        int image = images_of(fixing, path->tiles[depth])[g], place = path->depth_of[image];
        bool packed = (place < count) & (path->tiles[place] == image);
        kept |= (uint64_t)packed << place;
        int gained = packed ? NO_TILE : image;
        first_gained = gained < first_gained ? gained : first_gained;
    }
    int first_lost = lowest_bit(~kept);
    *witness = first_lost < count ? path->tiles[first_lost] : NO_TILE;
    return *witness <= first_gained;
}

/* The orbit rule: whether the packing stays the least of its orbit with tile t, which this puts on
 * the path. If so, the child gets its witnesses. */
static bool stays_least(packing_path *path, int depth, int t) {
    const packing_node *at = &path->nodes[depth];
    int dimension = path->table->tiles[t].dimension;
    assert(dimension <= at->prepared);
    if (dimension < at->prepared)
        prepare_stabilizer(path, depth, t);
    const stabilizer *fixing = &path->stabilizers[dimension];
    const uint8_t *before = dimension == at->dimension ? at->witnesses : path->no_witnesses;
    uint8_t *after = path->nodes[depth + 1].witnesses, *end = after + fixing->count;
    for (int g = 0; g < fixing->count; g += BATCH)
        if (!update_witnesses(images_of(fixing, t) + g, before + g, after + g, (uint8_t)t))
            return false;
    path->tiles[depth] = (uint8_t)t;
    path->depth_of[t] = (uint8_t)depth;
    for (uint8_t *open = after; (open = memchr(open, UNDECIDED, (size_t)(end - open))); open++)
        if (!find_witness(path, depth + 1, fixing, (int)(open - after), open))
            return false;
    return true;
}

int packing_next_child(packing_path *path, int depth, int from) {
    const packing_node *at = &path->nodes[depth];
    assert(at->excess > 0);
    if (depth > 0 && from <= path->tiles[depth - 1])
        from = path->tiles[depth - 1] + 1;
    for (int t = from; (t = tile_set_next(&at->free, t)) != NO_TILE; t++) {
        const tile *next = &path->table->tiles[t];
        /* The count rule: a tile with v points saves v - 1 parts, and no later tile is larger. */
        int volume = 1 << next->dimension, saved = volume - 1;
        int usable = count_bits(at->uncovered & next->later_points);
        if (usable * saved < at->excess * volume)
            break;
        if (saved > at->excess || !stays_least(path, depth, t))
            continue;
        packing_node *child = &path->nodes[depth + 1];
        child->uncovered = at->uncovered & ~next->points;
        child->excess = at->excess - saved;
        child->free = tile_set_common(at->free, next->disjoint);
        child->uncut = tile_set_without(at->uncut, next->cut);
        child->dimension = child->prepared = next->dimension;
        return t;
    }
    return NO_TILE;
}

bool packing_formula(const packing_path *path, int depth, formula *f, unsigned *traits) {
    const tile_table *table = path->table;
    const packing_node *at = &path->nodes[depth];
    uint64_t variables = bits_below(table->n), used = at->uncovered ? variables : 0;
    f->n = table->n;
    for (f->m = 0; f->m < depth; f->m++) {
        f->clauses[f->m] = table->tiles[path->tiles[f->m]].clause;
        used |= clause_variables(f->clauses[f->m]);
    }
    for (uint32_t rest = at->uncovered; rest; rest &= rest - 1) {
        uint64_t point = (uint64_t)lowest_bit(rest);
        f->clauses[f->m++] = (clause){.pos = variables & ~point, .neg = point};
    }
    *traits = HITTING | SATURATED | (formula_singular_variables(f) ? 0 : REGULAR) |
              (tile_set_next(&at->uncut, 0) == NO_TILE ? IRREDUCIBLE : 0);
    return used == variables;
}
