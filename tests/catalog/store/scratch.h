/* A catalog in a temporary folder, for the suites that need one. */
#pragma once

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "catalog/store/snapshot.h"
#include "catalog/support/files.h"

static inline bool scratch_make(path *folder) {
    const char *parent = getenv("TMPDIR");
    *folder = path_join(parent ? parent : P_tmpdir, "hitcat-store-XXXXXX");
    return mkdtemp(folder->text);
}

/* False if the folder held anything but a catalog's files. */
static inline bool scratch_remove(const path *folder) {
    const char *files[] = {"data.mdb", "lock.mdb", "claims"};
    for (size_t i = 0; i < sizeof files / sizeof *files; i++)
        unlink(path_join(folder->text, files[i]).text);
    return !rmdir(folder->text);
}

/* The sum of the counts; UINT64_MAX on failure. */
static inline uint64_t snapshot_total(snapshot *view) {
    group_list groups = {0};
    failure why;
    uint64_t total = 0;
    bool ok = view && snapshot_groups(view, &groups, &why);
    for (size_t i = 0; i < groups.count; i++)
        total += groups.items[i].count;
    VECTOR_FREE(&groups);
    return ok ? total : UINT64_MAX;
}

static inline uint64_t store_total(store *s) {
    failure why;
    snapshot *view = s ? snapshot_begin(s, &why) : NULL;
    uint64_t total = snapshot_total(view);
    return snapshot_end(view, true, &why) ? total : UINT64_MAX;
}
