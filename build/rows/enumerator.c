#include "build/rows/state.h"

#include <stdlib.h>

enumerator *enumerator_new(simd_level simd) {
    enumerator *e = calloc(1, sizeof *e);
    if (!e)
        return NULL;
    e->search = rows_search_scalar;
#ifdef __x86_64__
    if (simd != SIMD_SCALAR)
        e->search = simd == SIMD_AVX2 ? rows_search_avx2 : rows_search_avx512;
#else
    (void)simd;
#endif
    return e;
}

void enumerator_free(enumerator *e) {
    if (!e)
        return;
    for (int depth = 0; depth <= COLUMNS; depth++)
        free(e->lists[depth].keys);
    buffer_free(&e->boxes);
    buffer_free(&e->halves);
    buffer_free(&e->heads);
    free(e);
}

bool row_list_reserve(row_list *list, size_t count) {
    if (count + LIST_SLACK <= list->capacity)
        return true;
    size_t capacity = 2 * count + LIST_SLACK;
    uint64_t *keys = calloc(capacity, sizeof(uint64_t) + 3 * sizeof(uint32_t));
    if (!keys)
        return false;
    uint32_t *plus = (uint32_t *)(keys + capacity), *minus = plus + capacity;
    if (list->count) {
        memcpy(plus, list->plus, list->count * sizeof *plus);
        memcpy(minus, list->minus, list->count * sizeof *minus);
    }
    free(list->keys);
    *list = (row_list){plus, minus, keys, minus + capacity, list->count, capacity};
    return true;
}

void enumerator_emit(enumerator *e, int n) {
    formula *f = &e->found;
    f->n = n;
    f->m = e->level->m;
    for (int i = 0; i < f->m; i++) {
        clause c = {0, 0};
        for (int v = 0; v < n; v++) {
            c.pos |= (uint64_t)(e->nodes[v].chosen.plus >> i & 1) << v;
            c.neg |= (uint64_t)(e->nodes[v].chosen.minus >> i & 1) << v;
        }
        f->clauses[i] = c;
    }
    e->sink->found(e->sink->context, f, !e->reducible[n]);
}

bool enumerator_run(enumerator *e, const level *l, const unit *u, uint32_t *position,
                    const enumerator_sink *sink) {
    /* Minimally unsatisfiable formulas have fewer variables than clauses. */
    uint64_t wanted = l->n_set & bits_below(l->m);
    e->level = l;
    e->unit = u;
    e->sink = sink;
    e->greatest_n = wanted ? 63 - __builtin_clzll(wanted) : -1;
    e->failed = false;
    e->reducible[0] = false;
    if (l->m > 1 && u->sizes[l->m - 1] <= e->greatest_n) {
        e->search(e, position);
        return !e->failed;
    }
    if (l->m == 1 && wanted)
        enumerator_emit(e, 0);
    *position = UNIT_DONE;
    return true;
}
