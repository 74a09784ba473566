#include "catalog/store/coverage.h"

#include <assert.h>

variable_counts possible_n(int m) {
    /* The deficiency is positive, and each clause covers an assignment of its own. */
    int least = 0;
    while (bit_at(least) < (uint64_t)m)
        least++;
    return bits_below(m) & ~bits_below(least);
}

bool shard_same_split(const shard *a, const shard *b) {
    return a->class == b->class && a->m == b->m && a->split == b->split && a->count == b->count;
}

int shard_compare(const void *a, const void *b) {
    const shard *x = a, *y = b;
    int64_t differences[] = {(int)x->class - (int)y->class, x->m - y->m, x->split - y->split,
                             (int64_t)x->count - y->count, (int64_t)x->index - y->index};
    for (size_t i = 0; i < sizeof differences / sizeof *differences; i++)
        if (differences[i])
            return differences[i] < 0 ? -1 : 1;
    return 0;
}

size_t coverage_split_end(const shard_list *shards, size_t first, uint64_t *complete) {
    const shard *split = &shards->items[first];
    size_t end = first;
    uint64_t common = UINT64_MAX;
    for (; end < shards->count && shard_same_split(split, &shards->items[end]); end++)
        common &= shards->items[end].n_set;
    assert(end - first <= split->count);
    *complete = end - first == split->count ? common : 0;
    return end;
}

variable_counts coverage_complete(const shard_list *shards, formula_class class, int m) {
    uint64_t marked[CLASS_COUNT] = {0}, marked_in_any = 0, complete = 0;
    for (size_t first = 0, end; first < shards->count; first = end) {
        const shard *split = &shards->items[first];
        variable_counts n_set;
        end = coverage_split_end(shards, first, &n_set);
        if (split->m == m) {
            marked[split->class] |= n_set;
            marked_in_any |= n_set;
        }
    }
    for (variable_counts rest = marked_in_any & possible_n(m); rest; rest &= rest - 1) {
        uint64_t cell = bit_at(lowest_bit(rest));
        unsigned class_set = 0;
        for (formula_class c = 0; c < CLASS_COUNT; ++c)
            class_set |= marked[c] & cell ? 1u << c : 0;
        if (classes_cover(class_set, class))
            complete |= cell;
    }
    return complete;
}

uint64_t coverage_lacking(const shard_list *shards, const shard *s) {
    uint64_t done = coverage_complete(shards, s->class, s->m);
    for (size_t i = 0; i < shards->count; i++)
        if (!shard_compare(s, &shards->items[i]))
            done |= shards->items[i].n_set;
    return s->n_set & ~done;
}

void coverage_missing_shards(const shard_list *shards, const shard *s, index_list *indexes) {
    uint32_t next = 0;
    for (size_t i = 0; i < shards->count; i++) {
        const shard *have = &shards->items[i];
        if (!shard_same_split(have, s) || s->n_set & ~have->n_set)
            continue;
        for (; next < have->index; next++)
            VECTOR_PUSH(indexes, next);
        next = have->index + 1;
    }
    for (; next < s->count; next++)
        VECTOR_PUSH(indexes, next);
}
