/* Proofs in JSON: a record with "lines", as `proof` prints it, or with "refutation", as a line of a
 * dump has it. That is a list of pairs of premises, whose resolvents are numbered on from the
 * formula's clauses. */
#pragma once

#include "catalog/formats/proofs/written_proof.h"
#include "catalog/support/text.h"

bool proof_json_detect(scanner s);

/* False, with a complaint, if the text could not be read to its end. */
bool proof_json_read(scanner s, written_proof *p);
