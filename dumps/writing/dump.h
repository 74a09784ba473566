/* Writes a dump: a folder ready for Zenodo. docs/internals/dumps.md describes it. */
#pragma once

#include "catalog/support/monitor.h"
#include "dumps/writing/about.h"

typedef struct {
    const char *folder;
    dump_format format;
    credits credits;
    int jobs;
    const char *source; /* store_print_identity's text, so that a killed dump can go on; or NULL */
} dump_request;

typedef struct {
    uint64_t formulas, solved, data_bytes;
    bool updated; /* the folder held this data already, and only its metadata was written */
    credits_report credits;
} dump_result;

/* The folder appears whole or not at all. The data files depend only on the formulas and facts. */
bool dump_write(const survey *s, const dump_request *request, const monitor *watch,
                dump_result *result, failure *why);
