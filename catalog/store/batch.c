#include "catalog/store/batch.h"

#include <assert.h>

/* An entry is this, then its key, then its refutation, with no alignment. */
typedef struct {
    facts facts;
    uint32_t key_size, proof_size;
} header;

bool batch_add(buffer *batch, const formula *canonical, const facts *known, const refutation *proof,
               failure *why) {
    if (!catalog_admits(canonical, why) || (proof && !refutation_check(canonical, proof, why)))
        return false;
    if (known->upper != (proof ? refutation_length(proof) : 0))
        return refuse(why, "the refutation's length is not the upper bound %d", known->upper);
    if (known->lower < hardness_floor(canonical->m) || (proof && known->lower > known->upper))
        return refuse(why, "the lower bound %d is impossible", known->lower);
    key_space key;
    key_from_formula(canonical, &key);
    header h = {*known, (uint32_t)key.size, 0};
    size_t start = batch->size;
    buffer_add(batch, &h, sizeof h);
    buffer_add(batch, key.bytes, key.size);
    if (proof)
        proof_encode(batch, proof);
    if (batch->failed)
        return out_of_memory(why);
    h.proof_size = (uint32_t)(batch->size - start - sizeof h - key.size);
    memcpy(batch->data + start, &h, sizeof h);
    return true;
}

void batch_copy(buffer *batch, const entry *e) {
    header h = {e->record.facts, (uint32_t)e->record.key.size, (uint32_t)e->proof.size};
    buffer_add(batch, &h, sizeof h);
    buffer_add(batch, e->record.key.bytes, e->record.key.size);
    buffer_add(batch, e->proof.bytes, e->proof.size);
}

static entry entry_at(const char *address) {
    header h;
    memcpy(&h, address, sizeof h);
    const uint8_t *key = (const uint8_t *)address + sizeof h;
    return (entry){{segment_read(key), {key, h.key_size}, h.facts},
                   {key + h.key_size, h.proof_size}};
}

bool batch_next(const buffer *batch, size_t *offset, entry *e) {
    if (*offset >= batch->size)
        return false;
    *e = entry_at(batch->data + *offset);
    *offset += sizeof(header) + e->record.key.size + e->proof.size;
    assert(*offset <= batch->size);
    return true;
}

static int compare_places(const void *a, const void *b) {
    const batch_place *x = a, *y = b;
    for (int i = 0; i < 2; i++)
        if (x->key_start[i] != y->key_start[i])
            return x->key_start[i] < y->key_start[i] ? -1 : 1;
    return span_compare(entry_at(x->address).record.key, entry_at(y->address).record.key);
}

static batch_place place_of(const char *address, byte_span key) {
    enum { WORD = sizeof(uint64_t) };
    uint8_t start[2 * WORD] = {0};
    memcpy(start, key.bytes, key.size < sizeof start ? key.size : sizeof start);
    return (batch_place){{get_number(start, WORD), get_number(start + WORD, WORD)}, address};
}

bool batch_sort(const buffer *batch, batch_order *order) {
    entry e;
    bool sorted = true;
    for (size_t at = 0, next = 0; batch_next(batch, &next, &e); at = next) {
        batch_place place = place_of(batch->data + at, e.record.key);
        if (sorted && order->count)
            sorted = compare_places(&order->items[order->count - 1], &place) <= 0;
        VECTOR_PUSH(order, place);
    }
    if (!sorted)
        VECTOR_SORT(order, compare_places);
    return !order->failed;
}

entry batch_entry(const batch_order *order, size_t position) {
    assert(position < order->count);
    return entry_at(order->items[position].address);
}

bool entry_unpack(const entry *e, formula *f, refutation *proof, failure *why) {
    const record *r = &e->record;
    if (!record_formula(r, f, why))
        return false;
    return !r->facts.upper ||
           (proof_decode(e->proof, f->m, proof) && refutation_check(f, proof, why) &&
            refutation_length(proof) == r->facts.upper) ||
           refuse_record(why, r, "its stored refutation is damaged");
}
