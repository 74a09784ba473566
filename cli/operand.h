/* FORMULA operands: an id, a file, or "-" for standard input. */
#pragma once

#include "catalog/formats/parse.h"
#include "cli/arguments.h"

/* Goes through the formulas of one operand. Warnings go to standard error, and failures carry the
 * name. Release with operand_close in any case. */
typedef struct {
    const char *name; /* as it is shown */
    const char *id;   /* if it is one, until it has been read */
    bool is_id;
    buffer text;
    parser parser;
} operand;

bool operand_open(operand *o, const char *word, failure *why);
bool operand_has_more(operand *o);
bool operand_next(operand *o, input *in, failure *why);
void operand_close(operand *o);

/* Reads an operand that holds exactly one formula, minimally unsatisfiable if `minimal`. */
bool read_formula(const char *word, bool minimal, input *in, failure *why);

/* Refuses a formula of the operand that is not minimally unsatisfiable. */
bool operand_require_minimal(const operand *o, const input *in, failure *why);

const char *operand_name(const char *word);
