#include "catalog/formula/source.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include <archive.h>
#include <archive_entry.h>
#include <zlib.h>

#include "catalog/formula/text.h"

enum { CHUNK = 1 << 16 };

struct source {
    gzFile file;
    struct archive *archive;
    bool is_tar;
    char chunk[CHUNK];
};

/* gzip goes through zlib, which passes other data on, because libarchive ignores its checksum. */
static la_ssize_t read_chunk(struct archive *a, void *context, const void **chunk) {
    source *s = context;
    int size = gzread(s->file, s->chunk, CHUNK), code = Z_OK;
    gzerror(s->file, &code);
    *chunk = s->chunk;
    if (code == Z_OK)
        return size;
    archive_set_error(a, EIO, "%s", code == Z_ERRNO ? strerror(errno) : "bad gzip data");
    return -1;
}

static bool refuse_damage(const source *s, failure *why) {
    const char *cause = archive_error_string(s->archive);
    return refuse(why, "it is damaged or cut off: %s", cause ? cause : "it ends too early");
}

static bool attach(source *s, const char *name, failure *why) {
    int descriptor = strcmp(name, "-") ? open(name, O_RDONLY | O_CLOEXEC) : dup(STDIN_FILENO);
    struct stat file;
    if (descriptor < 0)
        return refuse(why, "%s", strerror(errno));
    bool is_folder = !fstat(descriptor, &file) && S_ISDIR(file.st_mode);
    s->file = is_folder ? NULL : gzdopen(descriptor, "rb");
    if (!s->file) {
        close(descriptor);
        return is_folder ? refuse(why, "it is a folder") : out_of_memory(why);
    }
    s->archive = archive_read_new();
    if (!s->archive)
        return out_of_memory(why);
    archive_read_support_filter_bzip2(s->archive);
    archive_read_support_filter_xz(s->archive);
    archive_read_support_filter_zstd(s->archive);
    archive_read_support_format_tar(s->archive);
    archive_read_support_format_raw(s->archive);
    archive_read_support_format_empty(s->archive);
    return archive_read_open(s->archive, s, NULL, read_chunk, NULL) == ARCHIVE_OK ||
           refuse_damage(s, why);
}

source *source_open(const char *name, failure *why) {
    source *s = calloc(1, sizeof *s);
    if (s ? attach(s, name, why) : out_of_memory(why))
        return s;
    source_close(s);
    return NULL;
}

void source_close(source *s) {
    if (s && s->archive)
        archive_read_free(s->archive);
    if (s && s->file)
        gzclose(s->file);
    free(s);
}

bool source_next(source *s, bool *found, const char **member, failure *why) {
    struct archive_entry *file;
    int code;
    while ((code = archive_read_next_header(s->archive, &file)) == ARCHIVE_OK ||
           code == ARCHIVE_WARN) {
        s->is_tar = (archive_format(s->archive) & ARCHIVE_FORMAT_BASE_MASK) == ARCHIVE_FORMAT_TAR;
        if (archive_entry_filetype(file) != AE_IFREG)
            continue;
        const char *name = archive_entry_pathname(file);
        *member = !s->is_tar ? NULL : name ? name : "(a name that cannot be shown)";
        *found = true;
        return true;
    }
    *found = false;
    if (code != ARCHIVE_EOF)
        return refuse_damage(s, why);
    /* gzip's checksum comes after the archive's end. */
    const void *rest;
    la_ssize_t size = 0;
    while (s->is_tar && (size = read_chunk(s->archive, s, &rest)) > 0) {
    }
    return !size || refuse_damage(s, why);
}

bool source_read(source *s, buffer *text, failure *why) {
    for (text->size = 0; text->size <= MAX_TEXT_BYTES;) {
        if (!buffer_reserve(text, CHUNK)) {
            buffer_free(text);
            return refuse(why, "it is too large for the memory at hand");
        }
        la_ssize_t size = archive_read_data(s->archive, text->data + text->size, CHUNK);
        if (size <= 0)
            return size ? refuse_damage(s, why) : text_normalise(text, why);
        text->size += (size_t)size;
    }
    return refuse(why, "it is past the limit of %d MiB of text", MAX_TEXT_BYTES >> 20);
}

bool source_read_single(const char *name, buffer *text, failure *why) {
    source *s = source_open(name, why);
    const char *member = NULL;
    bool found = false, ok = s && source_next(s, &found, &member, why);
    text->size = 0;
    if (ok && member)
        ok = refuse(why, "it is an archive; `hitcat import` reads those");
    ok = ok && (!found || source_read(s, text, why));
    source_close(s);
    return ok;
}
