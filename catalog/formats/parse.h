/* Reads formulas from normalised text: DIMACS, cubes or ids. docs/input.md lists what is accepted.
 * Whatever could be read in two ways is refused. */
#pragma once

#include "catalog/formats/input.h"
#include "catalog/support/text.h"

typedef enum { SYNTAX_DIMACS, SYNTAX_CUBES, SYNTAX_CUBE_LINES, SYNTAX_IDS } syntax;

/* A text may hold several formulas: ids, lines of cubes, or DIMACS with a header for each. */
typedef struct {
    scanner scanner;
    syntax syntax;
    int count, line; /* the formulas read, and where the last one starts */
} parser;

/* The text must outlive the parser. Refuses a text without clauses. */
bool parser_start(parser *p, buffer *text, failure *why);
bool parser_has_more(parser *p);
bool parser_next(parser *p, input *in, failure *why);

/* Appends ":LINE" for the last formula, unless it is the text's only one. */
void parser_print_place(buffer *out, parser *p);

/* One DIMACS formula; for parser_next. */
bool parse_dimacs(scanner *s, input *in, failure *why);
