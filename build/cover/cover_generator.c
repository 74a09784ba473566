/* Cuts the tree of least packings into units and branches. */
#include "build/cover/cover_generator.h"

#include <assert.h>
#include <string.h>

#include "build/cover/packings.h"

/* A unit is a packing of UNIT_TILES tiles, and a branch one of BRANCH_TILES more; either has fewer
 * if its partition has m parts by then. A branch's number has its further tiles as base-256 digits,
 * padded with zeros, and a position is the least number that has not had its turn. These depths
 * give some thousand units to share out, and branches of a few milliseconds. */
enum { UNIT_TILES = 4, BRANCH_TILES = 3, DIGIT_BITS = 8 };

typedef struct {
    uint8_t tiles[UNIT_TILES];
    uint8_t tile_count;
    uint8_t later_free_tiles;
} cover_unit;

typedef struct {
    formula_class class;
    int m;
    VECTOR(cover_unit) units;
    tile_table table;
} cover_plan;

typedef struct {
    const cover_plan *plan;
    const generator_sink *sink;
    packing_path path;
    formula found;
} cover_worker;

static void *worker_new(const void *plan, simd_level simd) {
    (void)simd;
    cover_worker *w = calloc(1, sizeof *w);
    if (w) {
        w->plan = plan;
        packing_path_init(&w->path, &w->plan->table);
    }
    return w;
}

static void list_units(cover_plan *plan, packing_path *path, int depth) {
    const packing_node *at = &path->nodes[depth];
    if (at->excess > 0 && depth < UNIT_TILES) {
        for (int t = 0; (t = packing_next_child(path, depth, t)) != NO_TILE; t++)
            list_units(plan, path, depth + 1);
        return;
    }
    cover_unit unit = {.tile_count = (uint8_t)depth};
    memcpy(unit.tiles, path->tiles, (size_t)depth);
    if (at->excess > 0)
        for (int t = unit.tiles[depth - 1]; (t = tile_set_next(&at->free, t)) != NO_TILE; t++)
            unit.later_free_tiles++;
    VECTOR_PUSH(&plan->units, unit);
}

static void plan_free(void *any) {
    cover_plan *plan = any;
    if (plan)
        VECTOR_FREE(&plan->units);
    free(plan);
}

/* False if memory ran out. */
static bool fill_plan(cover_plan *plan, const generator_level *level) {
    int n = lowest_bit(level->n_set);
    plan->class = level->class;
    plan->m = level->m;
    tile_table_fill(&plan->table, n);
    if (level->m > 1 << n)
        return true;
    cover_worker *lister = worker_new(plan, SIMD_SCALAR);
    if (!lister)
        return false;
    packing_path_restart(&lister->path, plan->m);
    list_units(plan, &lister->path, 0);
    free(lister);
    return !plan->units.failed;
}

static void *plan_new(const generator_level *level, failure *why) {
    assert(count_bits(level->n_set) == 1 && level->m >= 1);
    cover_plan *plan = calloc(1, sizeof *plan);
    if (plan && fill_plan(plan, level))
        return plan;
    plan_free(plan);
    out_of_memory(why);
    return NULL;
}

static size_t unit_count(const void *any) {
    const cover_plan *plan = any;
    return plan->units.count;
}

/* A rough guess: the ways to pick a few more tiles. */
static uint64_t unit_effort(const void *any, size_t unit) {
    const cover_plan *plan = any;
    uint64_t choices = plan->units.items[unit].later_free_tiles;
    return 1 + choices * choices * choices * choices;
}

/* Gives all partitions with m parts at or below nodes[depth]. */
static void search_below(cover_worker *w, int depth) {
    if (w->path.nodes[depth].excess > 0) {
        for (int t = 0; (t = packing_next_child(&w->path, depth, t)) != NO_TILE; t++)
            search_below(w, depth + 1);
        return;
    }
    unsigned traits;
    if (packing_formula(&w->path, depth, &w->found, &traits) &&
        class_contains(w->plan->class, traits)) {
        assert(w->found.m == w->plan->m && formula_is_hitting(&w->found, NULL));
        sink_take(w->sink, &w->found, traits, (found_symmetry){0});
    }
}

/* Runs the branches below nodes[depth] from `*position` on. Their numbers start at `first` and
 * differ in their last `digits` digits. False if it paused. */
static bool run_branches(cover_worker *w, int depth, uint32_t first, int digits,
                         uint32_t *position) {
    if (digits == 0 || w->path.nodes[depth].excess == 0) {
        if (*position > first)
            return true;
        search_below(w, depth);
        *position = first + 1;
        return !w->sink->pause || !w->sink->pause(w->sink->context);
    }
    int shift = DIGIT_BITS * (digits - 1);
    int t = *position > first ? (int)((*position - first) >> shift) : 0;
    for (; (t = packing_next_child(&w->path, depth, t)) != NO_TILE; t++)
        if (!run_branches(w, depth + 1, first + ((uint32_t)t << shift), digits - 1, position))
            return false;
    return true;
}

static bool run(void *worker, size_t index, uint32_t *position, const generator_sink *sink) {
    cover_worker *w = worker;
    assert(index < w->plan->units.count);
    const cover_unit *unit = &w->plan->units.items[index];
    w->sink = sink;
    packing_path_restart(&w->path, w->plan->m);
    for (int depth = 0; depth < unit->tile_count; depth++) {
        int placed = packing_next_child(&w->path, depth, unit->tiles[depth]);
        assert(placed == unit->tiles[depth]);
        (void)placed;
    }
    if (run_branches(w, unit->tile_count, 0, BRANCH_TILES, position))
        *position = UNIT_DONE;
    return true;
}

const generator COVER_GENERATOR = {.split = 3,
                                   .one_n_at_a_time = true,
                                   .plan_new = plan_new,
                                   .plan_free = plan_free,
                                   .unit_count = unit_count,
                                   .unit_effort = unit_effort,
                                   .worker_new = worker_new,
                                   .worker_free = free,
                                   .run = run};
