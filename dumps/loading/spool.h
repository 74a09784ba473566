/* A scratch file of checked batches. `load` fills one before it touches the catalog, so a bad dump
 * leaves nothing behind, and a killed load finds its checked batches again. */
#pragma once

#include "catalog/support/files.h"

typedef struct {
    path name;
    int file;         /* -1 before spool_open */
    uint64_t entries; /* in all its batches */
    uint64_t end;
} spool;

/* Opens or creates it, waiting for any other user, and cuts off what a crash left half written. */
bool spool_open(spool *s, const char *name, failure *why);

bool spool_append(spool *s, const buffer *batch, uint64_t entries, failure *why);

/* Appends the batch at *offset, which starts at 0 and must be below `end`, and advances. */
bool spool_read(const spool *s, uint64_t *offset, buffer *batch, failure *why);

void spool_close(spool *s, bool keep);
