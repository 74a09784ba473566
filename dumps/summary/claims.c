#include "dumps/summary/claims.h"

static void claim(shard_list *claims, formula_class class, int m, variable_counts n_set) {
    for (size_t i = 0; i < claims->count; i++)
        if (claims->items[i].class == class && claims->items[i].m == m) {
            claims->items[i].n_set |= n_set;
            return;
        }
    VECTOR_PUSH(claims, (shard){.class = class, .m = m, .count = 1, .n_set = n_set});
    VECTOR_SORT(claims, shard_compare);
}

/* Wider classes come first. */
shard_list claims_within(const shard_list *finished, const filter *f) {
    shard_list claims = {.failed = finished->failed};
    for (int m = 1; m <= CATALOG_MAX_CLAUSES; m++)
        for (int c = CLASS_COUNT - 1; c >= 0; c--) {
            formula_class class = (formula_class)c;
            if (!class_can_be_complete(class) || !class_includes(f->class, class))
                continue;
            variable_counts n_set = coverage_complete(finished, class, m) & filter_n_set(f, m) &
                                    ~coverage_complete(&claims, class, m);
            if (n_set)
                claim(&claims, class, m, n_set);
        }
    return claims;
}

void claims_add(shard_list *claims, const shard_list *more) {
    for (size_t i = 0; i < more->count; i++)
        claim(claims, more->items[i].class, more->items[i].m, more->items[i].n_set);
}

bool claims_have(const shard_list *claims, const group *g) {
    for (size_t i = 0; i < claims->count; i++) {
        const shard *whole = &claims->items[i];
        if (whole->m == g->segment.m && whole->n_set & bit_at(g->segment.n) &&
            class_contains(whole->class, g->traits))
            return true;
    }
    return false;
}
