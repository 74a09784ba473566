#include "build/saturated/regular.h"

#include "build/saturated/grower.h"

#include <assert.h>
#include <string.h>

/* Whether the point with this number lies in the cube. */
static bool falsifies(int point, literal_set cube) {
    for (; cube; cube &= cube - 1) {
        int literal = lowest_bit(cube);
        if ((point >> literal / 2 & 1) != literal % 2)
            return false;
    }
    return true;
}

/* The points of a cube among the first 64. */
static uint64_t first_points(literal_set cube) {
    uint64_t points = 0;
    for (int point = 0; point < 64; point++)
        points |= (uint64_t)falsifies(point, cube) << point;
    return points;
}

static void fill_tables(point_tables *t) {
    for (int literal = 0; literal < 2 * WORD_VARIABLES; literal++)
        t->outside_bits[literal] = ~first_points(only_literal(literal));
    for (literal_set cube = 0; cube < TRIPLE_SETS; cube++) {
        t->bits[0][cube] = first_points(cube);
        t->bits[1][cube] = first_points(cube << TRIPLE_LITERALS);
        for (int word = 0; word < POINT_WORDS; word++)
            t->words[cube][word] = falsifies(word, cube) ? UINT64_MAX : 0;
    }
    for (uint64_t words = 0; words < 1 << POINT_WORDS; words++)
        for (int literal = 0; literal < TRIPLE_LITERALS; literal++)
            if (!(words & t->outside_bits[literal]))
                t->word_spans[words] |= only_literal(2 * WORD_VARIABLES + literal);
}

grower *grower_new(simd_level simd) {
    static void (*const SEARCHES[])(grower *) =
        BY_SIMD_LEVEL(grow_scalar, grow_portable, grow_avx2, grow_avx512);
    grower *g = aligned_alloc(sizeof(point_set), sizeof *g);
    if (!g)
        return NULL;
    memset(&g->tables, 0, sizeof g->tables);
    fill_tables(&g->tables);
    g->search = SEARCHES[simd];
    return g;
}

bool grow_regular(grower *g, const small_class *seed, int m, class_list *grown) {
    assert(seed->canonical && seed->form.n <= MAX_SEED_VARIABLES);
    assert(seed->form.m <= m - 2 && m <= SMALL_CLAUSES);
    g->seed = &seed->form;
    set_orbits_begin(&g->fronts, seed);
    g->m = m;
    g->grown = grown;
    grown->count = 0;
    g->search(g);
    class_list_normalise(grown);
    return !grown->failed;
}

small_class regular_of_deficiency_two(int n) {
    assert(n >= 2 && n + 2 <= SMALL_CLAUSES);
    small_formula f = {.n = n, .m = n + 2};
    for (int v = 0; v < n; v++) {
        int next = (v + 1) % n;
        f.clauses[v] = only_literal(negation(2 * v)) | only_literal(2 * next);
    }
    f.clauses[n] = literals_below(n) & POSITIVE_LITERALS;
    f.clauses[n + 1] = literals_below(n) & ~POSITIVE_LITERALS;
    return small_classify(&f, NULL);
}
