#include "dumps/checksum.h"

#include <stdio.h>

#include <nettle/base16.h>
#include <nettle/sha2.h>

#include "catalog/support/files.h"

enum { HEX = 64, NAME_AT = HEX + 2, LARGEST_LIST = 1 << 20 };

static digest finish(struct sha256_ctx *hash) {
    uint8_t bytes[SHA256_DIGEST_SIZE];
    digest d = {{0}};
    sha256_digest(hash, sizeof bytes, bytes);
    base16_encode_update(d.hex, sizeof bytes, bytes);
    return d;
}

digest digest_of_bytes(const void *bytes, size_t size) {
    struct sha256_ctx hash;
    sha256_init(&hash);
    sha256_update(&hash, size, bytes);
    return finish(&hash);
}

bool digest_of_file(const char *name, digest *d, failure *why) {
    FILE *file = fopen(name, "rbe");
    if (!file)
        return refuse_errno(why, "read", name);
    struct sha256_ctx hash;
    uint8_t bytes[1 << 16];
    sha256_init(&hash);
    for (size_t size; (size = fread(bytes, 1, sizeof bytes, file));)
        sha256_update(&hash, size, bytes);
    bool ok = !ferror(file) || refuse_errno(why, "read", name);
    fclose(file);
    *d = finish(&hash);
    return ok;
}

bool checksums_add(buffer *sums, const char *folder, const char *name, failure *why) {
    digest d;
    if (!digest_of_file(path_join(folder, name).text, &d, why))
        return false;
    buffer_printf(sums, "%s  %s\n", d.hex, name);
    return true;
}

/* Takes a line. Its name is empty unless it is a digest and a plain file name. */
static bool next_line(const char **at, const char **hex, char *name) {
    *at += strspn(*at, "\r\n");
    size_t length = strcspn(*at, "\r\n");
    *hex = *at;
    *name = '\0';
    if (length > NAME_AT && length - NAME_AT <= NAME_MAX && (*at)[HEX] == ' ' &&
        !memchr(*at, '/', length))
        snprintf(name, NAME_MAX + 1, "%.*s", (int)(length - NAME_AT), *at + NAME_AT);
    *at += length;
    return length;
}

bool checksums_list(const char *sums, const char *name) {
    char listed[NAME_MAX + 1];
    for (const char *hex; next_line(&sums, &hex, listed);)
        if (!strcmp(listed, name))
            return true;
    return false;
}

bool checksums_verify(const char *folder, buffer *sums, failure *why) {
    char name[NAME_MAX + 1];
    path list = path_join(folder, "SHA256SUMS");
    if (!file_read(list.text, sums, LARGEST_LIST, why))
        return false;
    for (const char *at = buffer_string(sums), *hex; next_line(&at, &hex, name);) {
        path file = path_join(folder, name);
        digest d;
        if (!*name)
            return refuse(why, "%s is damaged: a line is not a checksum and a file name",
                          list.text);
        if (!digest_of_file(file.text, &d, why))
            return false;
        if (memcmp(d.hex, hex, HEX) != 0)
            return refuse(why, "%s is damaged or cut off: its checksum does not match", file.text);
    }
    return true;
}
