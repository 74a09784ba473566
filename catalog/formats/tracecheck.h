/* Checks resolution refutations in the TraceCheck format, from any tool.
 *
 * Lines, literals and premises may come in any order. A line with k > 2 premises is a chain and
 * counts as k - 1 resolvents; "*" may stand for a derived line's literals; a premise that no line
 * defines is the formula's clause with that number. A line must be exactly what its premises give.
 */
#pragma once

#include "catalog/formats/parse.h"

/* On success, `length` counts all axioms and resolvents of the proof. A failure names the first bad
 * line of the text, which must be normalised. */
bool tracecheck_verify(const input *in, buffer *text, int64_t *length, failure *why);
