#include "dumps/frames.h"

#include "catalog/support/files.h"

enum { PIECE = 1 << 17 };

bool frames_open(frame_reader *r, const char *name, failure *why) {
    *r = (frame_reader){.name = name, .file = fopen(name, "rbe")};
    if (!r->file)
        return refuse_errno(why, "read", name);
    r->context = ZSTD_createDCtx();
    return r->context || out_of_memory(why);
}

void frames_close(frame_reader *r) {
    if (r->file)
        fclose(r->file);
    ZSTD_freeDCtx(r->context);
}

bool frames_read(frame_reader *r, buffer *content, bool *end, failure *why) {
    if (r->input.pos == r->input.size) {
        r->input = (ZSTD_inBuffer){r->bytes, fread(r->bytes, 1, sizeof r->bytes, r->file), 0};
        r->read += r->input.size;
    }
    if (ferror(r->file))
        return refuse_errno(why, "read", r->name);
    *end = !r->input.size && !r->inside;
    if (*end)
        return true;
    if (!buffer_reserve(content, PIECE))
        return out_of_memory(why);
    ZSTD_outBuffer output = {content->data + content->size, PIECE, 0};
    size_t code = ZSTD_decompressStream(r->context, &output, &r->input);
    if (ZSTD_isError(code))
        return refuse(why, "%s is damaged: %s", r->name, ZSTD_getErrorName(code));
    if (code && !r->input.size && !output.pos)
        return refuse(why, "%s is cut off", r->name);
    content->size += output.pos;
    r->inside = code;
    if (!code) {
        r->frames++;
        r->frames_end = r->read - (r->input.size - r->input.pos);
    }
    return true;
}
