/* FORMULA operands, read through api/reader.h, with their warnings on standard error. */
#pragma once

#include "api/reader.h"
#include "cli/arguments.h"

/* Prints the formula's warning, if it has one. */
void note_input_warning(const char *name, const input *in);

/* Reads an operand that holds exactly one formula, minimally unsatisfiable if `minimal`. */
bool read_formula(const char *word, bool minimal, input *in, failure *why);

typedef formula_reader operand;
#define operand_open reader_open
#define operand_has_more reader_has_more
#define operand_close reader_close
bool operand_next(operand *o, input *in, failure *why);
bool operand_require_minimal(const operand *o, const input *in, failure *why);
