/* A node of the enumerator's search: a partial sign matrix, and the order on its next rows.
 * Internal to the enumerator, and inline because each instruction set compiles its own copy. */
#pragma once

#include "build/rows/enumerator.h"

enum { COLUMNS = MAX_GENERATED_CLAUSES };

typedef struct {
    /* Twins are columns that are equal so far, size included. Each class is an interval. */
    uint32_t twins[COLUMNS];
    int twin_count;
    uint32_t lone;            /* the columns without a twin */
    uint32_t shared[COLUMNS]; /* the classes of two or more */
    int shared_count;

    uint8_t to_go[COLUMNS];      /* literals that each clause still lacks */
    uint32_t unclashed[COLUMNS]; /* the clauses it does not clash with yet, and itself */
    uint32_t open;               /* the clauses with literals to go */
    int longest_to_go;

    /* Some remaining row is positive in the pivot class and negative in at least `quota` of its
     * rivals, the clauses that it has yet to clash with. Such rows are eligible. */
    int pivot_class, quota;
    uint32_t pivot, rivals;

    row chosen; /* the row being tried below this node */
    uint64_t chosen_key;
} node;

static inline row row_flip(row r) {
    return (row){r.minus, r.plus};
}

static inline uint32_t lowest_columns(uint32_t interval, int count) {
    return ((interval & -interval) << count) - (interval & -interval);
}

/* Orders the signs within one class of twins as positive, negative, absent. */
static inline void sort_class(row *sorted, uint32_t interval, uint32_t members, row r) {
    uint32_t plus = lowest_columns(interval, count_bits(r.plus & members));
    sorted->plus |= plus;
    sorted->minus |= lowest_columns(interval, count_bits((r.plus | r.minus) & members)) ^ plus;
}

static inline uint64_t make_key(int score, row sorted) {
    return (uint64_t)score << 2 * COLUMNS | (uint64_t)sorted.minus << COLUMNS | sorted.plus;
}

static inline bool key_is_of(uint64_t key, row r) {
    return (key & bits_below(2 * COLUMNS)) == make_key(0, r);
}

/* The rank of a row at a node, unchanged by permuting twins; 0 if it is not eligible. */
static inline uint64_t signed_key(const node *at, row r) {
    int score = count_bits(r.minus & at->rivals);
    if (!(r.plus & at->pivot) || score < at->quota)
        return 0;
    row sorted = {r.plus & at->lone, r.minus & at->lone};
    for (int i = 0; i < at->shared_count; i++)
        sort_class(&sorted, at->shared[i], at->shared[i], r);
    return make_key(score, sorted);
}

/* The rank of a variable, which may be taken with either sign. */
static inline uint64_t variable_key(const node *at, row r) {
    uint64_t a = signed_key(at, r), b = signed_key(at, row_flip(r));
    return a > b ? a : b;
}

static inline int split_classes(const uint32_t *classes, int count, row r, uint32_t *parts) {
    int made = 0;
    for (int i = 0; i < count; i++) {
        uint32_t pieces[3] = {classes[i] & r.plus, classes[i] & r.minus,
                              classes[i] & ~(r.plus | r.minus)};
        for (int k = 0; k < 3; k++) {
            parts[made] = pieces[k];
            made += pieces[k] != 0;
        }
    }
    return made;
}

/* Picks the most constrained class: fewest literals to go, then most rivals. */
static inline void choose_pivot(node *at) {
    int best = -1;
    at->lone = 0;
    at->shared_count = at->longest_to_go = at->pivot_class = 0;
    for (int i = 0; i < at->twin_count; i++) {
        uint32_t members = at->twins[i];
        int column = lowest_bit(members), to_go = at->to_go[column];
        bool several = members & (members - 1);
        at->lone |= several ? 0 : members;
        at->shared[at->shared_count] = members;
        at->shared_count += several;
        int urgency = to_go ? (COLUMNS - to_go) * 32 + count_bits(at->unclashed[column]) : -1;
        at->pivot_class = urgency > best ? i : at->pivot_class;
        best = urgency > best ? urgency : best;
        at->longest_to_go = to_go > at->longest_to_go ? to_go : at->longest_to_go;
    }
    at->pivot = at->twins[at->pivot_class];
    int column = lowest_bit(at->pivot), to_go = at->to_go[column];
    at->rivals = at->unclashed[column];
    at->quota = to_go ? (count_bits(at->rivals) - 1 + to_go - 1) / to_go : 0;
}

static inline void node_root(node *at, const uint8_t *sizes, int m) {
    *at = (node){.twin_count = 0};
    for (int i = 0; i < m; i++) {
        at->twin_count += i == 0 || sizes[i] != sizes[i - 1];
        at->twins[at->twin_count - 1] |= 1u << i;
        at->to_go[i] = sizes[i];
        at->unclashed[i] = (uint32_t)bits_below(m);
        at->open |= sizes[i] ? 1u << i : 0;
    }
    choose_pivot(at);
}

/* The first half of making a child: what the row does to each clause. */
static inline void node_add_row(node *child, const node *parent, row r) {
    uint32_t open = 0;
    for (int i = 0; i < COLUMNS; i++) {
        uint32_t positive = -(r.plus >> i & 1), negative = -(r.minus >> i & 1);
        child->to_go[i] = (uint8_t)(parent->to_go[i] + (positive | negative));
        child->unclashed[i] = parent->unclashed[i] & ~((positive & r.minus) | (negative & r.plus));
        open |= (uint32_t)(child->to_go[i] != 0) << i;
    }
    child->open = open;
}

/* The second half, for a child that will be searched. */
static inline void node_prepare(node *child, const node *parent, row r) {
    uint32_t parts[COLUMNS + 1];
    child->twin_count = split_classes(parent->twins, parent->twin_count, r, parts);
    memcpy(child->twins, parts, sizeof child->twins);
    choose_pivot(child);
}
