/* The lines that TraceCheck and LRAT share: "ID LITERALS 0 PREMISES 0". TraceCheck also has
 * "ID * PREMISES 0", and LRAT "ID d IDS 0". */
#pragma once

#include "catalog/formats/proofs/written_proof.h"
#include "catalog/support/text.h"

/* False, with a complaint, if the text could not be read to its end. */
bool tracecheck_read(scanner s, written_proof *p);
