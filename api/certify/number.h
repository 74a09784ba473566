/* Has the verified checker confirm a hardness number h(m), and that the generators miss no
 * saturated formula with up to m clauses. */
#pragma once

#include "api/certify/formula.h"

/* With more clauses the list would not fit in the checker's memory. */
enum { CERTIFY_MAX_CLAUSES = 12 };

typedef struct {
    int m, jobs;
    uint32_t shard_index, shard_count;
    bool keep_files;
    const char *catalog; /* as for catalog_locate; it is not opened */
} number_request;

/* The list and the journal of accepted parts are kept in CATALOG.certify/smu-M, so that a later run
 * goes on from there, and shards share them. They are removed once the number is certified,
 * unless `keep_files`. The verdict is UNKNOWN while parts are missing, and `said` then tells how
 * many. Fails if the checker contradicts the generators or the solver. */
bool certify_number(number_request number, certify_request request, certification *result,
                    failure *why);
