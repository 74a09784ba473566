/* Ids and certificates: a canonical formula packed into text or bytes.
 *
 * The cells of the formula, clause after clause, are ternary digits (0 positive, 1 negative,
 * 2 absent). Each three make one base-32 digit; the last is padded with zeros. An id writes these
 * as 0-9a-v after "N.M.", a certificate packs them five bits each, so both sort alike. */
#pragma once

#include <stddef.h>

#include "catalog/formula/formula.h"
#include "catalog/support/buffer.h"
#include "catalog/support/failure.h"

void id_print(buffer *out, const formula *canonical);
int id_length(int n, int m);

/* Whether the text starts as an id does: digits, a dot, digits, a dot. */
bool id_has_shape(const char *text, size_t length);

/* Unpacks an id without asking whether it is canonical. Failures are usage errors. */
bool id_unpack(const char *text, size_t length, formula *f, failure *why);

/* Unpacks an id and refuses any that id_print would not have produced, as most typing errors are.
 */
bool id_parse(const char *text, size_t length, formula *f, failure *why);

size_t certificate_size(int n, int m);
void certificate_pack(const formula *canonical, uint8_t *bytes);

/* False if the bytes are no packing of n variables and m clauses. */
bool certificate_unpack(const uint8_t *bytes, int n, int m, formula *f);

/* Whether the linked nauty reproduces the labelling that ids are defined by. */
bool id_scheme_holds(void);
