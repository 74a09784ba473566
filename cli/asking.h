/* What the commands that ask a question share: `query`, `table`, `plot` and `sql`. */
#pragma once

#include "api/questions/answer.h"
#include "cli/arguments.h"

/* Writes the answer to standard output or a file. `out` is for the text, and what is left in it is
 * emitted. */
typedef bool answer_printer(const arguments *a, answer *found, buffer *out, failure *why);

/* Prints the answer's footer on standard error. */
void state_completeness(const arguments *a, const answer *found);

/* Finds the answer, prints it, states its completeness and returns the exit status. */
status ask(const arguments *a, const question *q, answer_printer *print);

/* Prints the rows of a list or a statement. At most `most` are printed, and `count` gets how many.
 * For a count of a feed, it only counts. */
bool print_rows(answer *found, listing_format format, uint64_t most, buffer *out, uint64_t *count,
                failure *why);
