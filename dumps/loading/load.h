/* Merges a dump into a catalog, in bounded memory. Loading it again changes nothing. */
#pragma once

#include "catalog/support/monitor.h"
#include "dumps/checksum.h"
#include "dumps/manifest.h"

typedef struct {
    const char *folder;
    manifest manifest;
    digest identity; /* of all its files */
} dump;

/* Reads the manifest and checks the checksums. Release with dump_close in any case. */
bool dump_open(dump *d, const char *folder, failure *why);
void dump_close(dump *d);

/* Checks every line, and the whole against the manifest and the catalog, before it writes anything.
 * Completeness is recorded last. Adds to `count`. */
bool dump_load(const dump *d, store *catalog, int jobs, const monitor *watch, change_count *count,
               failure *why);
