/* Checks a proof by the rules of LRAT, without RAT steps. With a line's clause assumed false, each
 * of its premises (LRAT's hints) in turn must become unit, until one is false. A hint that is true
 * already is skipped, and a tautology needs no hints and adds nothing to the length. */
#pragma once

#include "catalog/formats/proofs/written_proof.h"

/* The hints of each line are turned into a chain of resolution steps, leaving out those that the
 * conflict does not depend on. The length counts all of these steps and the axioms that they use,
 * so it is that of a resolution refutation. LRAT allows weakenings; the warning names the first. */
bool lrat_verify(const written_proof *proof, proof_report *report, failure *why);
