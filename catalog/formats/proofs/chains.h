/* Checks a proof by the rules of TraceCheck, which hitcat's own notations share.
 *
 * Lines and premises may come in any order. A line with k > 2 premises is a chain and counts as
 * k - 1 resolvents. A premise that no line defines is the formula's clause with that number. A line
 * must be exactly what its premises give: a weakening is refused, and named with its literal. */
#pragma once

#include "catalog/formats/proofs/written_proof.h"

/* The length counts all axioms and resolvents of the proof, used or not. A failure names the first
 * bad line. The proof is left as it was. */
bool chains_verify(const written_proof *proof, proof_report *report, failure *why);
