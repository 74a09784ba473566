/* Writes a summary: a folder in the manner of a dump, which dumps/summary/summary.h reads. */
#pragma once

#include "dumps/writing/dump.h"

typedef struct {
    uint64_t formulas, listed; /* counted in it, and given in full */
    uint64_t left_out;         /* in range, but in cells that are not complete */
    uint64_t bytes;
    credits_report credits;
} summary_result;

/* Summarises the survey's complete cells. A filter that cuts through cells is a usage error. The
 * folder appears whole or not at all, and depends only on the formulas and their hardness. */
bool summary_write(const survey *s, const char *folder, const credits *given, const monitor *watch,
                   summary_result *result, failure *why);
