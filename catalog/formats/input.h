/* A formula in its author's terms: what every reader produces, and what lets an answer use the
 * text's own numbers for variables and clauses. */
#pragma once

#include "catalog/formula/formula.h"
#include "catalog/support/failure.h"

enum { MAX_NAME_BYTES = 31 };

/* Tautologies are not in `formula`, but they count in `numbers` and `written`. */
typedef struct {
    formula formula;
    int names[MAX_VARIABLES]; /* each variable's number in the text, rising */
    int numbers[MAX_CLAUSES]; /* each clause's place among those of the text, from 1, rising */
    int lines[MAX_CLAUSES];   /* where each clause starts */
    int written;              /* the clauses of the text */
    char warning[512];        /* empty unless something was odd but clear */

    /* If the text calls its variables by words, these are kept for people, beside `names` 1..n.
     * They are valid UTF-8 with only letters, digits and underscores. */
    bool has_words;
    char words[MAX_VARIABLES][MAX_NAME_BYTES + 1];
} input;

/* For a formula that comes from no text: its variables are 1..n and its clauses 1..m. */
void input_use_plain_names(input *in);

/* The variable with this name, or -1. */
int input_variable(const input *in, int64_t name);

/* The index of the clause with this number, or -1 if that is a tautology or out of range. */
int input_clause(const input *in, int64_t number);

void input_warn(input *in, const char *format, ...) PRINTF_LIKE(2, 3);

/* How a reader fills an input: literal by literal, or cube by cube. The limits on variables and
 * clauses are enforced here, and each failure names its line. */
typedef struct {
    input *in;
    clause open;
    int open_line;          /* of the open clause's first literal, or 0 if it has none */
    int variables_before;   /* those that were known before the open clause */
    int cube_width;         /* of the first cube */
    int tautologies;        /* dropped so far */
    int first_dropped_line; /* of those */
} input_draft;

input_draft draft_begin(input *in);
bool draft_add_literal(input_draft *d, int64_t literal, int line, failure *why);
bool draft_end_clause(input_draft *d, int line, failure *why);

/* `cells` has one of 0, 1 and * for each variable, and is not read if `width` is past the limit. */
bool draft_add_cube(input_draft *d, const char *cells, size_t width, int line, failure *why);

/* Refuses a formula without clauses, and puts the variables in the order of their names. */
bool draft_finish(input_draft *d, failure *why);
