#include "dumps/summary/holders.h"

/* Of two with one lower bound, the one whose refutation is longer may yet prove harder. */
static bool beats(const facts *a, const facts *b) {
    return a->lower != b->lower ? a->lower > b->lower : a->upper > b->upper;
}

static bool require_possible(const census *c, const record *r, failure *why) {
    formula_kind k = census_kinds(c, r->segment).of[r->facts.traits];
    return k.any_unbounded || r->facts.lower <= k.greatest || r->facts.lower <= k.highest_bound ||
           refuse_record(why, r,
                         "this record contradicts its complete cell, which has none as hard");
}

bool holders_trim(census *c, const shard_list *claims, failure *why) {
    batch_order order = {0};
    buffer kept = {0};
    size_t best[CATALOG_MAX_CLAUSES + 1][ALL_TRAITS + 1] = {{0}}; /* places in the order, from 1 */
    bool ok = (!c->holders.failed && batch_sort(&c->holders, &order)) || out_of_memory(why);
    for (size_t i = 0; ok && i < order.count; i++) {
        record r = batch_entry(&order, i).record;
        group g = record_group(&r);
        size_t *place = &best[r.segment.m][r.facts.traits];
        facts holding = *place ? batch_entry(&order, *place - 1).record.facts : (facts){0};
        if (claims_have(claims, &g))
            ok = require_possible(c, &r, why);
        else if (beats(&r.facts, &holding))
            *place = i + 1;
    }
    for (size_t i = 0; ok && i < order.count; i++) {
        entry e = batch_entry(&order, i);
        if (best[e.record.segment.m][e.record.facts.traits] == i + 1)
            batch_copy(&kept, &e);
    }
    VECTOR_FREE(&order);
    buffer_free(&c->holders);
    c->holders = kept;
    return ok && (!kept.failed || out_of_memory(why));
}
