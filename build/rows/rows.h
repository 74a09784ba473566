/* The search over rows. Each of rows_scalar.c, rows_avx2.c and rows_avx512.c defines
 *
 *   size_t pick_balanced(const row_list *list, const uint32_t *weights, uint32_t open)
 *
 * and then includes this file. That function writes to list->picks, in order, the entries that lie
 * within `open` and whose two sides have equal weight modulo 2^32, and returns their number. */
#pragma once

#include "build/rows/orderly.h"
#include "build/rows/state.h"

static void descend(enumerator *e, int depth, uint32_t *position);

/* Adds the boxes that fix the newest row, and notes if one of them holds a factor. */
static inline void extend_boxes(enumerator *e, int depth, row r) {
    size_t count = e->box_counts[depth], made = count;
    e->reducible[depth + 1] = e->reducible[depth];
    e->box_counts[depth + 1] = count;
    if (e->reducible[depth])
        return;
    e->boxes.size = count * sizeof(box);
    if (e->boxes.capacity <= 3 * e->boxes.size && !buffer_reserve(&e->boxes, 2 * e->boxes.size)) {
        e->failed = true;
        return;
    }
    box *boxes = BUFFER_ITEMS(e->boxes, box);
    bool factor = false;
    for (int sign = 0; sign < 2; sign++, r = row_flip(r))
        for (size_t k = 0; k < count; k++) {
            box b = {boxes[k].inside & r.plus, boxes[k].meeting & ~r.minus};
            bool several = b.inside & (b.inside - 1);
            factor |= several & (b.inside == b.meeting);
            boxes[made] = b;
            made += several;
        }
    e->box_counts[depth + 1] = made;
    e->reducible[depth + 1] = factor;
}

/* One fixed combination stands for the balances against all products with the newest row. A
 * balanced row always passes; the rare other one costs time but fails the final hitting test. */
static inline void mix_weights(enumerator *e, int depth, row r, uint32_t *weights) {
    uint32_t multiplier =
        (uint32_t)(0x9e3779b97f4a7c15 * (uint64_t)((depth + 1) * (depth + 7)) >> 29);
    for (int i = 0; i < COLUMNS; i++) {
        weights[i] = e->mixed[depth][i] * ((r.plus >> i & 1) - (r.minus >> i & 1));
        e->mixed[depth + 1][i] = e->mixed[depth][i] + multiplier * weights[i];
    }
}

/* Fills the child's list. False if some clause could no longer be finished from it. */
static inline bool inherit_rows(enumerator *e, int depth, const uint32_t *weights) {
    const row_list *from = &e->lists[depth];
    row_list *to = &e->lists[depth + 1];
    uint32_t open = e->nodes[depth + 1].open, touched = 0;
    size_t picked = pick_balanced(from, weights, open), count = 0;
    to->count = 0;
    if (picked + LIST_SLACK > to->capacity && !row_list_reserve(to, picked)) {
        e->failed = true;
        return false;
    }
    uint64_t greatest = e->nodes[depth].chosen_key;
    for (size_t k = 0; k < picked; k++) {
        uint32_t at = from->picks[k];
        bool keep = from->keys[at] <= greatest;
        to->plus[count] = from->plus[at];
        to->minus[count] = from->minus[at];
        touched |= keep ? from->plus[at] | from->minus[at] : 0;
        count += keep;
    }
    to->count = count;
    return touched == open;
}

static inline void finish(enumerator *e, int n) {
    for (int i = 0; i < e->level->m; i++)
        if (e->nodes[n].unclashed[i] != 1u << i)
            return;
    if (e->level->n_set >> n & 1 && is_greatest(e->nodes, n))
        enumerator_emit(e, n);
}

/* Applies a row. True if the child is unfinished and may hold wanted formulas. */
static inline bool place_row(enumerator *e, int depth, row r, uint64_t key) {
    node *parent = &e->nodes[depth], *child = parent + 1;
    parent->chosen = r;
    parent->chosen_key = key;
    extend_boxes(e, depth, r);
    if (e->failed || (e->reducible[depth + 1] && e->level->class == CLASS_IUH))
        return false;
    node_add_row(child, parent, r);
    if (!child->open)
        finish(e, depth + 1);
    return child->open;
}

static inline void try_row(enumerator *e, int depth, row r, uint64_t key) {
    node *child = &e->nodes[depth + 1];
    uint32_t weights[COLUMNS];
    if (!place_row(e, depth, r, key))
        return;
    if (depth == 1 && !is_greatest(e->nodes, 2))
        return;
    mix_weights(e, depth, r, weights);
    if (!inherit_rows(e, depth, weights))
        return;
    node_prepare(child, &e->nodes[depth], r);
    if (depth + 1 + child->longest_to_go <= e->greatest_n &&
        (depth != 2 || is_greatest(e->nodes, 3)))
        descend(e, depth + 1, NULL);
}

/* Tries each eligible row once up to twins. Only the top of a unit has a position. */
static void descend(enumerator *e, int depth, uint32_t *position) {
    const node *at = &e->nodes[depth];
    const row_list *list = &e->lists[depth];
    for (size_t k = 0; k < list->count; k++)
        list->keys[k] = variable_key(at, (row){list->plus[k], list->minus[k]});
    for (size_t k = position ? *position : 0; k < list->count; k++) {
        row r = {list->plus[k], list->minus[k]};
        if (!key_is_of(list->keys[k], r))
            r = row_flip(r);
        if (!key_is_of(list->keys[k], r))
            continue;
        try_row(e, depth, r, list->keys[k]);
        if (position && e->sink->pause && e->sink->pause(e->sink->context)) {
            *position = (uint32_t)k + 1;
            return;
        }
    }
    if (position)
        *position = UNIT_DONE;
}

/* Drops the second rows that are singular, or that would have had to come first. */
static inline void sift_second_rows(enumerator *e) {
    row_list *list = &e->lists[1];
    int least = e->level->class == CLASS_UH ? 1 : 2;
    size_t count = 0;
    for (size_t k = 0; k < list->count; k++) {
        row r = {list->plus[k], list->minus[k]};
        list->plus[count] = r.plus;
        list->minus[count] = r.minus;
        count += count_bits(r.plus) >= least && count_bits(r.minus) >= least &&
                 variable_key(&e->nodes[0], r) <= e->nodes[0].chosen_key;
    }
    list->count = count;
}

static inline void search_unit(enumerator *e, uint32_t *position) {
    const unit *u = e->unit;
    int m = e->level->m;
    uint32_t weights[COLUMNS], start = *position;
    box whole = {(uint32_t)bits_below(m), (uint32_t)bits_below(m)};
    *position = UNIT_DONE;
    node_root(&e->nodes[0], u->sizes, m);
    e->boxes.size = 0;
    buffer_add(&e->boxes, &whole, sizeof whole);
    e->box_counts[0] = 1;
    if (!place_row(e, 0, u->first, signed_key(&e->nodes[0], u->first)))
        return;
    for (int i = 0; i < COLUMNS; i++)
        e->mixed[0][i] = i < m ? 1u << (u->sizes[m - 1] - u->sizes[i]) : 0;
    mix_weights(e, 0, u->first, weights);
    node_prepare(&e->nodes[1], &e->nodes[0], u->first);
    list_second_rows(e);
    if (e->failed)
        return;
    sift_second_rows(e);
    *position = start;
    descend(e, 1, position);
}
