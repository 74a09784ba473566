/* Exchanges: ways to replace two clauses of a formula by two others and stay in its class.
 *
 * Each call visits each of its results once, with the same n and m and the variables as they are.
 * So F is a result for G exactly if G is one for F. The formula is changed for the visit and
 * restored. Nothing here is shared with the generators. */
#pragma once

#include "catalog/formula/formula.h"

enum { EXCHANGE_MAX_VARIABLES = 12, EXCHANGE_MAX_CLAUSES = 32 };

typedef void exchange_visitor(void *context, const formula *result);

void exchanges_in_ruh(formula *f, exchange_visitor *visit, void *context);
void exchanges_in_iuh(formula *f, exchange_visitor *visit, void *context);
void exchanges_in_smu(formula *f, exchange_visitor *visit, void *context);
