/* Reads a file of zstd frames, piece by piece and in bounded memory. */
#pragma once

#include <stdio.h>

#include <zstd.h>

#include "catalog/support/buffer.h"

typedef struct {
    const char *name;
    FILE *file;
    ZSTD_DCtx *context;
    ZSTD_inBuffer input;
    bool inside;                 /* a frame is begun and not ended */
    uint64_t frames, frames_end; /* how many are whole and correct so far, and where they end */
    uint64_t read;
    char bytes[1 << 16];
} frame_reader;

/* The name must outlive the reader. Release with frames_close in any case. */
bool frames_open(frame_reader *r, const char *name, failure *why);
void frames_close(frame_reader *r);

/* Appends more of the content, and sets `end` instead after the last of it. A file that stops
 * inside a frame is a failure. */
bool frames_read(frame_reader *r, buffer *content, bool *end, failure *why);

/* Tells whether two files have the same content, however it is cut into frames and compressed. */
bool frames_compare(const char *one, const char *other, bool *same, failure *why);
