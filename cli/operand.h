/* FORMULA operands, read through api/formulas/reader.h, with their warnings on standard error. */
#pragma once

#include "api/formulas/reader.h"
#include "cli/arguments.h"

/* Prints the formula's warning, if it has one. */
void note_input_warning(const char *name, const input *in);

/* Reads an operand that holds exactly one formula, and prints its warning. */
bool read_one_formula(const char *word, input *in, failure *why);
