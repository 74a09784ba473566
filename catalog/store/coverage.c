#include "catalog/store/coverage.h"

uint64_t possible_n(int m) {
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

uint64_t coverage_complete(const shard_list *shards, formula_class class, int m) {
    const shard *items = shards->items;
    uint64_t complete = 0;
    for (size_t first = 0, next = 0; first < shards->count; first = next) {
        const shard *s = &items[first];
        uint64_t common = UINT64_MAX;
        for (; next < shards->count && shard_same_split(s, &items[next]); next++)
            common &= items[next].n_set;
        if (s->m == m && s->class >= class && next - first == s->count)
            complete |= common;
    }
    return complete & possible_n(m);
}

uint64_t coverage_of_shard(const shard_list *shards, const shard *s) {
    uint64_t done = coverage_complete(shards, s->class, s->m);
    for (size_t i = 0; i < shards->count; i++)
        if (!shard_compare(s, &shards->items[i]))
            done |= shards->items[i].n_set;
    return done;
}

void coverage_missing_shards(const shard_list *shards, const shard *s, index_list *indexes) {
    uint32_t next = 0;
    for (size_t i = 0, count = shards->count; i <= count; i++) {
        const shard *have = i < count ? &shards->items[i] : NULL;
        if (have && (!shard_same_split(have, s) || s->n_set & ~have->n_set))
            continue;
        for (; next < (have ? have->index : s->count); next++)
            VECTOR_PUSH(indexes, next);
        next++;
    }
}
