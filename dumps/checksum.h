/* SHA-256 of files, and the SHA256SUMS file that `sha256sum -c` reads. */
#pragma once

#include "catalog/support/buffer.h"

typedef struct {
    char hex[65];
} digest;

digest digest_of_bytes(const void *bytes, size_t size);
bool digest_of_file(const char *name, digest *d, failure *why);

/* Appends the line of SHA256SUMS for a file of the folder. */
bool checksums_add(buffer *sums, const char *folder, const char *name, failure *why);

bool checksums_list(const char *sums, const char *name);

/* Reads the folder's SHA256SUMS into `sums` and checks every file that it lists. */
bool checksums_verify(const char *folder, buffer *sums, failure *why);
