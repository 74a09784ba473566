/* Takes users' formulas into the catalog. Worker threads classify them, and the caller's thread
 * commits them and passes on all remarks in the order of the input, whatever the number of threads.
 * Importing never makes a level count as complete. */
#pragma once

#include "catalog/formats/input.h"
#include "catalog/store/store.h"
#include "catalog/support/monitor.h"

typedef struct {
    int jobs;
    bool take_cores; /* adds a core of a formula with spare clauses, and does not skip it */
} import_options;

typedef struct {
    uint64_t formulas, by_class[CLASS_COUNT]; /* accepted, each under its narrowest class */
    uint64_t added;                           /* of those, the ones that were new */
    uint64_t missing; /* of those, the ones whose cell was marked complete */
    uint64_t skipped, proof_files;
    uint64_t
        unusable; /* skips of paths that were unreadable or damaged, or named and not accepted */
} import_result;

typedef struct importer importer;

/* Each skip and warning goes to the monitor's `note`. `result` is counted up as the work is done.
 */
importer *importer_new(store *catalog, import_options options, const monitor *watch,
                       import_result *result, failure *why);

/* Both fail only if the catalog or the memory does. `named` tells that a skip makes the path
 * unusable, and `id_is_untested` is the parser's flag. */
bool importer_add(importer *im, const char *label, const input *in, bool id_is_untested, bool named,
                  failure *why);
bool importer_skip(importer *im, const char *label, const char *reason, bool named, failure *why);

/* Commits the rest, if `ok`, and releases the importer. */
bool importer_finish(importer *im, bool ok, failure *why);
