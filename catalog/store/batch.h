/* Records on their way into the store or to a worker, packed into a plain buffer.
 * Batches are joined by appending their bytes. */
#pragma once

#include "catalog/store/record.h"

typedef struct {
    record record;
    byte_span proof; /* encoded; meaningful if the record has an upper bound */
} entry;

/* Appends a canonical formula. This is the only way in for a refutation, and it runs the checker:
 * `proof` must be valid and as long as known->upper, or NULL if that is 0. */
bool batch_add(buffer *batch, const formula *canonical, const facts *known, const refutation *proof,
               failure *why);

/* Appends an entry that came from the store or from another batch. */
void batch_copy(buffer *batch, const entry *e);

/* Reads the entry at *offset and advances it. False at the end. */
bool batch_next(const buffer *batch, size_t *offset, entry *e);

/* Where an entry is. The start of its key rides along, so that most comparisons touch no entry. */
typedef struct {
    uint64_t key_start[2];
    const char *address;
} batch_place;

typedef VECTOR(batch_place) batch_order;

/* Lists the entries in key order, for batch_entry. False if memory is short. */
bool batch_sort(const buffer *batch, batch_order *order);
entry batch_entry(const batch_order *order, size_t position);

/* Unpacks an entry's formula and, if it has one, its refutation, which is checked. */
bool entry_unpack(const entry *e, formula *f, refutation *proof, failure *why);
