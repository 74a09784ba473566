/* A user's formula with what the commands work out about it. */
#pragma once

#include "catalog/formats/formulas/parse.h"
#include "catalog/store/snapshot.h"
#include "hardness/engine.h"
#include "query/fields.h"

typedef struct {
    input input;
    formula canonical;
    symmetry symmetries;
    truth irreducible;
    int origin[MAX_CLAUSES]; /* of each canonical clause in the input */
    description description; /* points into this struct; its bounds start unknown */
} subject;

/* Fills in all but the input, which must not repeat a clause. */
void subject_describe(subject *s);

/* The part of that which gives the canonical form and the symmetries. */
void subject_identify(subject *s);
