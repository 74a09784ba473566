/* The report of `show`: one formula's fields, structure and place in the catalog. Clauses count
 * from 1 in the input's order. */
#pragma once

#include "catalog/formula/structure.h"
#include "query/fields.h"

typedef struct {
    const description *description;
    const structure *structure;
    const char *absence; /* why the catalog has no entry for it; NULL if it has one */
} portrait;

void portrait_print_text(buffer *out, const portrait *p);
void portrait_print_json(buffer *out, const portrait *p);

static inline truth portrait_irreducible(const description *d) {
    int64_t value = d->values[FIELD_IRREDUCIBLE];
    return value == NOT_KNOWN ? UNKNOWN : value ? YES : NO;
}

static inline truth portrait_in_class(const portrait *p, formula_class class) {
    return structure_in_class(p->structure, portrait_irreducible(p->description), class);
}

/* Shared by the two: lists of numbers with `between` between them. */
void portrait_print_members(buffer *out, const structure *s, const listed_factor *f,
                            const char *between);

/* The variables in v's orbit if v is its first, else none. */
uint64_t portrait_orbit(const description *d, int v);
