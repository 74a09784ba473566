/* Proofs as `proof` prints them for people: "1  {1 -2}  axiom" and "7  {1}  from 1 and 6 on 2". */
#pragma once

#include "catalog/formats/proofs/written_proof.h"
#include "catalog/support/text.h"

bool proof_text_detect(scanner s);

/* False, with a complaint, if the text could not be read to its end. */
bool proof_text_read(scanner s, written_proof *p);
