/* The one place that reads users' files: plain or compressed (gzip, bzip2, xz, zstd), single or in
 * a tar archive, from a path or, for "-", from standard input. Texts come out normalised. */
#pragma once

#include "catalog/support/buffer.h"

enum { MAX_TEXT_BYTES = 64 << 20 };

typedef struct source source;

/* Failures do not repeat the path; callers put it in front. */
source *source_open(const char *name, failure *why);
void source_close(source *s);

/* Moves to the next text. `*member` is its name in the archive, or NULL outside of one. */
bool source_next(source *s, bool *found, const char **member, failure *why);

/* Replaces `text` with the current one. After a failure, source_next tells if more can be read. */
bool source_read(source *s, buffer *text, failure *why);

/* Reads a file that is one text and no archive. */
bool source_read_single(const char *name, buffer *text, failure *why);

/* Makes `text` a normalised copy of text in memory, under the same limit. */
bool source_copy_text(const void *bytes, size_t size, buffer *text, failure *why);
