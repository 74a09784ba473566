/* Reads formulas from normalised text: DIMACS, cubes or ids. docs/input.md lists what is accepted.
 * Whatever could be read in two ways is refused. */
#pragma once

#include "catalog/formula/formula.h"
#include "catalog/support/text.h"

/* A formula in its author's terms. */
typedef struct {
    formula formula;
    int names[MAX_VARIABLES]; /* each variable's number in the text, rising */
    int lines[MAX_CLAUSES];   /* where each clause starts */
    char warning[256];        /* empty unless something was odd but clear */
} input;

typedef enum { SYNTAX_DIMACS, SYNTAX_CUBES, SYNTAX_CUBE_LINES, SYNTAX_IDS } syntax;

/* A text may hold several formulas: ids, lines of cubes, or DIMACS with a header for each. */
typedef struct {
    scanner scanner;
    syntax syntax;
} parser;

/* The text must outlive the parser. Refuses a text without clauses. */
bool parser_start(parser *p, buffer *text, failure *why);
bool parser_has_more(parser *p);
bool parser_next(parser *p, input *in, failure *why);

/* Names the variables 1..n, as an id does. */
void input_use_plain_names(input *in);

/* The variable with this name, or -1. */
int input_variable(const input *in, int64_t name);

/* One DIMACS formula; for parser_next. */
bool parse_dimacs(scanner *s, input *in, failure *why);
