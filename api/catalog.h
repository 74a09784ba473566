/* Finding and opening the catalog, and the settings that questions about it share. */
#pragma once

#include "api/options.h"
#include "catalog/store/store.h"
#include "catalog/support/files.h"
#include "catalog/support/monitor.h"

typedef struct {
    bool no_compute;   /* answer from the catalog as it is; this rules out the summary too */
    bool no_published; /* do not look at the published summary */
    int jobs;
    const monitor *watch; /* never NULL; its `note` hears of lazy work and of warnings */
} answer_settings;

answer_settings settings_of(const arguments *a, const monitor *watch);

/* `folder`, or for NULL the usual catalog: $HITCAT_DB, else hitcat under the XDG data folder. */
bool catalog_locate(const char *folder, path *found, failure *why);

/* Opens that. Warns through the monitor if it is on a network file system. */
store *catalog_open(const char *folder, store_mode mode, const monitor *watch, failure *why);

/* The mode for answering questions: writing if that is wanted and allowed. */
static inline store_mode catalog_mode_for(const answer_settings *settings) {
    return settings->no_compute ? STORE_READ : STORE_WRITE_IF_ALLOWED;
}
