/* A formula behind its handle. An `input` has room for the largest formula, about 100 kB; users
 * keep millions of small ones, so a handle holds only what is used. Internal to api/library/. */
#pragma once

#include "api/hitcat.h"
#include "catalog/formats/input.h"

/* NULL if memory is short. */
hitcat_formula *formula_handle_new(const input *in);

void formula_handle_unpack(const hitcat_formula *user_formula, input *in);

/* The same as a set: without the clauses that repeat an earlier one. */
void formula_handle_unpack_set(const hitcat_formula *user_formula, input *in);

/* The number that users know a line of a `refutation` by. */
int formula_handle_line_number(const hitcat_formula *user_formula, int line);
