/* The one place that reads users' files: plain or compressed (gzip, bzip2, xz, zstd), single or in
 * a tar or zip archive, from a path or, for "-", from standard input. A catalog's own files are
 * refused. Texts come out decompressed, and otherwise as the bytes that they are. */
#pragma once

#include "catalog/support/buffer.h"

enum { MAX_TEXT_BYTES = 64 << 20 };

typedef struct source source;

/* Failures do not repeat the path; callers put it in front. */
source *source_open(const char *name, failure *why);
void source_close(source *s);

/* Moves to the next text. `*member` is its name in the archive, or NULL outside of one. */
bool source_next(source *s, bool *found, const char **member, failure *why);

/* Replaces `text` with the current one. A member of an archive may be compressed, but may not be an
 * archive. After a failure, source_next tells if more can be read. */
bool source_read(source *s, buffer *text, failure *why);

/* Whether a read has failed on the file's own packing, and not on what a text holds. */
bool source_is_damaged(const source *s);

/* Reads a file that is one text, or an archive of exactly one. Appends the name of that member to
 * `member_name`, unless that is NULL. */
bool source_read_single(const char *name, buffer *text, buffer *member_name, failure *why);

/* Makes `text` a copy of text in memory, under the same limit. */
bool source_copy_text(const void *bytes, size_t size, buffer *text, failure *why);
