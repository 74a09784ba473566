/* The bases of a small formula: the common literals of some of its clauses. */
#pragma once

#include "build/saturated/small.h"

typedef struct {
    literal_set literals;
    clause_set inside; /* the clauses that have them all */
} basis;

/* Returns whether to go on. */
typedef bool basis_visitor(void *context, basis at);

/* Visits each basis of an unsatisfiable formula once. False if the visitor stopped it. */
bool each_basis(const small_formula *f, basis_visitor *each, void *context);

/* For a minimally unsatisfiable formula; formula_is_irreducible is the general and slower twin. */
bool small_is_irreducible(const small_formula *f);
