/* Formulas as members of a tar archive: a DIMACS file each, and its refutation in TraceCheck. */
#pragma once

#include "catalog/store/batch.h"

/* An archive is any number of these runs of members, followed by this many zero bytes. */
enum { TAR_END_BYTES = 1024 };

/* The members are numbered from first + 1. */
bool tar_print_members(buffer *out, const buffer *batch, uint64_t first, failure *why);
