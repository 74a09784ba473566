/* Adds minimally unsatisfiable formulas from files, folders and tar archives. Importing never makes
 * a level count as complete. */
#pragma once

#include "catalog/store/store.h"
#include "catalog/support/monitor.h"

typedef struct {
    store *catalog;
    const monitor *watch;
    /* Told of each thing that is passed over, and of each warning. */
    void (*remark)(const char *name, bool skipped, const char *text);

    uint64_t formulas, by_class[CLASS_COUNT]; /* accepted, each under its narrowest class */
    uint64_t skipped, proof_files;
    uint64_t unusable; /* paths that were unreadable or damaged, or named and not accepted */
    change_count count;
    buffer batch;
} importer;

/* Fails only if the catalog does. Returns early if the monitor says so. */
bool import_path(importer *job, const char *name, failure *why);

/* Commits the rest, if `ok`, and releases the importer's memory. */
bool import_finish(importer *job, bool ok, failure *why);
