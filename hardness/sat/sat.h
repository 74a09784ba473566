/* The `sat` engine: the paper's method on CaDiCaL. It knows no store, and shares no logic and no
 * bound with `search`. */
#pragma once

#include "hardness/engine.h"

/* Asks for refutations of rising length from `lower`, which must be a true lower bound. The verdict
 * is exact unless the limit came first or a query was too large. f is minimally unsatisfiable. */
void sat_solve(const formula *f, int lower, const limit *l, verdict *v);

typedef enum { QUERY_REFUTATION, QUERY_NONE, QUERY_UNDECIDED } query_answer;

/* One query on its own: is there a refutation of at most this length? */
query_answer sat_query(const formula *f, int length, const limit *l, refutation *proof);

const char *sat_library_version(void);
