/* Checks a resolution refutation from any tool, in any notation of docs/using/input.md: TraceCheck,
 * LRAT, DRAT, and hitcat's text and JSON. This picks the reader and the rules. */
#pragma once

#include "catalog/formats/proofs/written_proof.h"
#include "catalog/support/buffer.h"

/* Normalises the text. `name` is that of its file, or NULL; its ending only decides what the text
 * leaves open. A failure names the first bad line, or the format if that is not read. Unless it is
 * NULL, `steps` becomes a refutation that is no longer than the report says; the caller frees it.
 */
bool proof_verify(const input *in, const char *name, buffer *text, long_refutation *steps,
                  proof_report *report, failure *why);
