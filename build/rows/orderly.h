/* Isomorph rejection without a memory: a matrix is kept only if no other way to order and flip its
 * rows has a greater sequence of keys. Internal to the enumerator. */
#pragma once

#include "build/rows/node.h"

/* Whether the rows in `unused` can beat the keys chosen from `depth` on. The rows placed so far tie
 * with ours, so `classes` correspond one by one to the twins of nodes[depth]. */
static bool can_be_beaten(const node *nodes, int depth, const uint32_t *classes, uint32_t unused) {
    const node *at = &nodes[depth];
    uint32_t pivot = classes[at->pivot_class], rivals = 0, parts[COLUMNS + 1];
    for (int i = 0; i < at->twin_count; i++)
        rivals |= at->twins[i] & at->rivals ? classes[i] : 0;
    int score = (int)(at->chosen_key >> 2 * COLUMNS);
    for (uint32_t rest = unused; rest; rest &= rest - 1) {
        row r = nodes[lowest_bit(rest)].chosen;
        for (int sign = 0; sign < 2; sign++, r = row_flip(r)) {
            if (!(r.plus & pivot) || count_bits(r.minus & rivals) < score)
                continue;
            row sorted = {0, 0};
            for (int i = 0; i < at->twin_count; i++)
                sort_class(&sorted, at->twins[i], classes[i], r);
            uint64_t key = make_key(count_bits(r.minus & rivals), sorted);
            uint32_t others = unused & ~(rest & -rest);
            if (key > at->chosen_key)
                return true;
            if (key < at->chosen_key || !others)
                continue;
            split_classes(classes, at->twin_count, r, parts);
            if (can_be_beaten(nodes, depth + 1, parts, others))
                return true;
        }
    }
    return false;
}

static inline bool is_greatest(const node *nodes, int rows) {
    return !can_be_beaten(nodes, 0, nodes[0].twins, (uint32_t)bits_below(rows));
}
