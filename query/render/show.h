/* The report of `show`: one formula's fields, structure and place in the catalog. Clauses count
 * from 1 in the input's order. */
#pragma once

#include "catalog/formats/input.h"
#include "catalog/formula/structure.h"
#include "query/fields.h"

typedef struct {
    const description *description; /* with `irreducible` set */
    const structure *structure;
    const input *input;  /* for the names of the variables */
    const char *absence; /* why the catalog has no entry for it; NULL if it has one */
    bool published;      /* its hardness comes from the published summary */
    const int *numbers;  /* of the clauses in their file; NULL for 1..m */
} show_report;

static inline int show_clause_number(const show_report *p, int i) {
    return p->numbers ? p->numbers[i] : i + 1;
}

void show_print_text(buffer *out, const show_report *p);
void show_print_json(buffer *out, const show_report *p);

static inline truth show_in_class(const show_report *p, formula_class class) {
    return structure_in_class(p->structure, *p->description->irreducible, class);
}

/* Shared by the two: lists of numbers with `between` between them. */
void show_print_members(buffer *out, const show_report *p, const listed_factor *f,
                        const char *between);

/* The variables in v's orbit if v is its first, else none. */
uint64_t show_orbit(const description *d, int v);
