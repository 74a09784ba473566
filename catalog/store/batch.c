#include "catalog/store/batch.h"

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
    return true;
}

/* The start of the key rides along, so that most comparisons touch no entry. */
typedef struct {
    uint64_t head[2];
    const char *address;
} place;

static int compare_places(const void *a, const void *b) {
    const place *x = a, *y = b;
    for (int i = 0; i < 2; i++)
        if (x->head[i] != y->head[i])
            return x->head[i] < y->head[i] ? -1 : 1;
    return span_compare(entry_at(x->address).record.key, entry_at(y->address).record.key);
}

bool batch_sort(const buffer *batch, buffer *order) {
    entry e;
    bool sorted = true;
    place last = {{0, 0}, NULL};
    for (size_t at = 0, next = 0; batch_next(batch, &next, &e); at = next) {
        uint8_t head[16] = {0};
        memcpy(head, e.record.key.bytes, e.record.key.size < 16 ? e.record.key.size : 16);
        place p = {{get_number(head, 8), get_number(head + 8, 8)}, batch->data + at};
        sorted = sorted && (!last.address || compare_places(&last, &p) <= 0);
        buffer_add(order, &p, sizeof p);
        last = p;
    }
    if (!sorted)
        buffer_sort(order, sizeof(place), compare_places);
    return !order->failed;
}

entry batch_entry(const buffer *order, size_t position) {
    return entry_at(BUFFER_ITEMS(*order, place)[position].address);
}

size_t batch_sorted_count(const buffer *order) {
    return BUFFER_COUNT(*order, place);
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
