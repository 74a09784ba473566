/* Cuts a level into units: a vector of clause sizes, and a first row up to twins. */
#include <math.h>

#include "build/rows/node.h"

typedef struct {
    const level *level;
    buffer *units;
    unit unit;
    node root;
} lister;

static int64_t weight(int size) {
    return (int64_t)1 << (COLUMNS - size);
}

/* `left` is the weight of the classes still to come, which must be able to restore the balance. */
static void list_rows(lister *s, int class, row r, int64_t balance, int64_t left) {
    if (balance > left || -balance > left)
        return;
    if (class == s->root.twin_count) {
        int least = s->level->class == CLASS_UH ? 1 : 2;
        uint64_t key = signed_key(&s->root, r);
        if (count_bits(r.plus) >= least && count_bits(r.minus) >= least && key &&
            key == variable_key(&s->root, r)) {
            s->unit.first = r;
            buffer_add(s->units, &s->unit, sizeof s->unit);
        }
        return;
    }
    uint32_t members = s->root.twins[class];
    int count = count_bits(members), size = s->unit.sizes[lowest_bit(members)];
    for (int plus = 0; plus <= count; plus++)
        for (int minus = 0; plus + minus <= count; minus++) {
            uint32_t positive = lowest_columns(members, plus);
            row next = {r.plus | positive,
                        r.minus | (lowest_columns(members, plus + minus) ^ positive)};
            list_rows(s, class + 1, next, balance + (plus - minus) * weight(size),
                      left - count * weight(size));
        }
}

/* Extends the sizes so that the weights sum to 1. */
static void list_sizes(lister *s, int filled, int smallest, int64_t missing) {
    int m = s->level->m;
    if (filled == m) {
        if (!missing) {
            node_root(&s->root, s->unit.sizes, m);
            list_rows(s, 0, (row){0, 0}, 0, weight(0));
        }
        return;
    }
    for (int size = smallest; size < m && (m - filled) * weight(size) >= missing; size++)
        if (weight(size) <= missing) {
            s->unit.sizes[filled] = (uint8_t)size;
            list_sizes(s, filled + 1, size, missing - weight(size));
        }
}

/* The catalog's keys start with the number of literals, so this order keeps its writes close. */
static int compare_units(const void *a, const void *b) {
    const unit *x = a, *y = b;
    int order = 0;
    for (int i = 0; i < COLUMNS; i++)
        order += x->sizes[i] - y->sizes[i];
    if (!order)
        order = memcmp(x->sizes, y->sizes, sizeof x->sizes);
    uint64_t p = make_key(0, x->first), q = make_key(0, y->first);
    return order ? order : (p < q) - (p > q);
}

bool level_units(const level *l, buffer *units) {
    lister s = {.level = l, .units = units};
    if (l->m == 1)
        buffer_add(units, &s.unit, sizeof s.unit); /* the empty clause has no row */
    else                                           /* the literal of a unit clause is singular */
        list_sizes(&s, 0, l->class == CLASS_UH ? 1 : 2, weight(0));
    buffer_sort(units, sizeof(unit), compare_units);
    return !units->failed;
}

uint64_t unit_effort(const unit *u, int m) {
    /* Measured: each literal beyond the least possible m log m makes a unit a quarter cheaper. */
    double excess = -m * log2(m);
    for (int i = 0; i < m; i++)
        excess += u->sizes[i];
    return 1 + (uint64_t)(10000 * pow(0.77, excess));
}
