/* Formulas as text. `names` gives each variable's number for the reader; NULL means 1..n. */
#pragma once

#include "catalog/formats/input.h"
#include "catalog/support/buffer.h"

static inline int variable_name(const int *names, int v) {
    return names ? names[v] : v + 1;
}

/* The literals in the order of their variables, with `between` between them. */
void print_literals(buffer *out, clause c, const int *names, char between);

/* These are for people, and so use the input's words if it has any. NULL stands for the names 1..n.
 */
void spell_variable(buffer *out, const input *in, int v);
void spell_literals(buffer *out, const input *in, clause c); /* "1 -2" or "rain -snow" */
void spell_clause(buffer *out, const input *in, clause c);   /* the same in braces */

/* The columns that such a text takes. */
int spelt_width(const char *text);
int variable_width(const input *in, int v);

/* ,"names":["rain","snow"] for a JSON object, if the input has words. */
void print_json_words(buffer *out, const input *in);

/* "[[1,-2],[2]]" */
void print_json_clauses(buffer *out, const formula *f, const int *names);

/* A header and a line for each clause. */
void print_dimacs(buffer *out, const formula *f);

/* These keep the input's variables and the numbers of its clauses, so its refutations fit them. A
 * clause that was dropped as a tautology is one again. The second is "And(Or(p, Not(q)), Or(q))",
 * with x1, x2, ... for variables without words. */
void print_input_as_dimacs(buffer *out, const input *in);
void print_input_as_sympy(buffer *out, const input *in);

/* "01* *01 ...", with no line end. The empty clause without variables is "*". */
void print_cubes(buffer *out, const formula *f);

/* The paper's incidence matrix: a row for each variable, a column for each clause. */
void print_matrix(buffer *out, const formula *f, const input *in); /* as for spell_variable */
void print_latex_matrix(buffer *out, const formula *f);

/* Users' text as a JSON string. Bytes that are not UTF-8 become U+FFFD. */
void print_json_string(buffer *out, const char *text);
