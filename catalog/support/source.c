#include "catalog/support/source.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include <zlib.h>

#include "catalog/support/archives.h"
#include "catalog/support/guard.h"
#include "catalog/support/text.h"

enum { CHUNK = 1 << 16, TAR_HEADER = 512 };

struct source {
    gzFile file;
    const char *trouble; /* with the file itself */
    int held;            /* bytes in `chunk` that were looked at and not yet passed on */
    bool visited;

    const archives *lib; /* NULL for plain text */
    struct archive *archive;
    bool is_tar;
    char chunk[CHUNK];
};

/* gzip goes through zlib, which passes other data on, because libarchive ignores its checksum. */
static la_ssize_t read_chunk(struct archive *a, void *context, const void **chunk) {
    source *s = context;
    int size = s->held ? s->held : gzread(s->file, s->chunk, CHUNK), code = Z_OK;
    (void)a;
    s->held = 0;
    gzerror(s->file, &code);
    *chunk = s->chunk;
    if (code != Z_OK)
        s->trouble = code == Z_ERRNO ? strerror(errno) : "bad gzip data";
    return code == Z_OK ? size : -1;
}

static bool refuse_damage(const source *s, failure *why) {
    const char *cause = s->trouble || !s->archive ? s->trouble : s->lib->error_string(s->archive);
    return refuse(why, "it is damaged or cut off: %s", cause ? cause : "it ends too early");
}

/* Archives and xz have a zero byte early on; bzip2 and zstd need not. */
static bool is_plain_text(const source *s) {
    return !memchr(s->chunk, 0, (size_t)(s->held < TAR_HEADER ? s->held : TAR_HEADER)) &&
           memcmp(s->chunk, "BZh", 3) != 0 && memcmp(s->chunk, "\x28\xb5\x2f\xfd", 4) != 0;
}

static bool open_archive(source *s, failure *why) {
    s->lib = archives_load(why);
    s->archive = s->lib ? s->lib->read_new() : NULL;
    if (!s->archive)
        return s->lib && out_of_memory(why);
    s->lib->read_support_filter_bzip2(s->archive);
    s->lib->read_support_filter_xz(s->archive);
    s->lib->read_support_filter_zstd(s->archive);
    s->lib->read_support_format_tar(s->archive);
    s->lib->read_support_format_raw(s->archive);
    s->lib->read_support_format_empty(s->archive);
    return s->lib->read_open(s->archive, s, NULL, read_chunk, NULL) == ARCHIVE_OK ||
           refuse_damage(s, why);
}

/* Closing a copy of standard input would drop locks like closing any other descriptor. */
static int copy_standard_input(failure *why) {
    if (!guard_allows_descriptor(STDIN_FILENO, why))
        return -1;
    int descriptor = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0);
    if (descriptor < 0)
        failure_set(why, false, "%s", strerror(errno));
    return descriptor;
}

static bool attach(source *s, const char *name, failure *why) {
    int descriptor = strcmp(name, "-") ? guard_open(name, O_RDONLY, why) : copy_standard_input(why);
    struct stat file;
    if (descriptor < 0)
        return false;
    bool is_folder = !fstat(descriptor, &file) && S_ISDIR(file.st_mode);
    s->file = is_folder ? NULL : gzdopen(descriptor, "rb");
    if (!s->file) {
        close(descriptor);
        return is_folder ? refuse(why, "it is a folder") : out_of_memory(why);
    }
    const void *first;
    s->held = (int)read_chunk(NULL, s, &first);
    return s->held < 0 ? refuse_damage(s, why) : is_plain_text(s) || open_archive(s, why);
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
        s->lib->read_free(s->archive);
    if (s && s->file)
        gzclose(s->file);
    free(s);
}

static bool next_member(source *s, bool *found, const char **member, failure *why) {
    struct archive_entry *file;
    int code;
    while ((code = s->lib->read_next_header(s->archive, &file)) == ARCHIVE_OK ||
           code == ARCHIVE_WARN) {
        s->is_tar = (s->lib->format(s->archive) & ARCHIVE_FORMAT_BASE_MASK) == ARCHIVE_FORMAT_TAR;
        if (s->lib->entry_filetype(file) != AE_IFREG)
            continue;
        const char *name = s->lib->entry_pathname(file);
        *member = !s->is_tar ? NULL : name ? name : "(a name that cannot be shown)";
        *found = true;
        return true;
    }
    if (code != ARCHIVE_EOF)
        return refuse_damage(s, why);
    /* gzip's checksum comes after the archive's end. */
    const void *rest;
    la_ssize_t size = s->is_tar;
    while (size > 0)
        size = read_chunk(NULL, s, &rest);
    return !size || refuse_damage(s, why);
}

bool source_next(source *s, bool *found, const char **member, failure *why) {
    *member = NULL;
    *found = !s->archive && !s->visited;
    s->visited = true;
    return !s->archive || next_member(s, found, member, why);
}

static bool refuse_size(failure *why) {
    return refuse(why, "it is past the limit of %d MiB of text", MAX_TEXT_BYTES >> 20);
}

bool source_read(source *s, buffer *text, failure *why) {
    for (text->size = 0; text->size <= MAX_TEXT_BYTES;) {
        if (!buffer_reserve(text, CHUNK)) {
            buffer_free(text);
            return refuse(why, "it is too large for the memory at hand");
        }
        const void *chunk = NULL;
        la_ssize_t size = s->archive ? s->lib->read_data(s->archive, text->data + text->size, CHUNK)
                                     : read_chunk(NULL, s, &chunk);
        if (size <= 0)
            return size ? refuse_damage(s, why) : text_normalise(text, why);
        if (chunk)
            memcpy(text->data + text->size, chunk, (size_t)size);
        text->size += (size_t)size;
    }
    return refuse_size(why);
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

bool source_copy_text(const void *bytes, size_t size, buffer *text, failure *why) {
    if (size > MAX_TEXT_BYTES)
        return refuse_size(why);
    text->size = 0;
    buffer_add(text, bytes, size);
    return text->failed ? out_of_memory(why) : text_normalise(text, why);
}
