/* Any bytes as a file: going through its members ends, and no text is past the limit. */
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "catalog/support/files.h"
#include "catalog/support/source.h"
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char name[32];
    int file = memfd_create("input", MFD_CLOEXEC);
    require(file >= 0 && write_all(file, data, size));
    snprintf(name, sizeof name, "/proc/self/fd/%d", file);
    failure why;
    buffer text = {0};
    const char *member;
    source *s = source_open(name, &why);
    for (bool found; s && source_next(s, &found, &member, &why) && found;)
        require(!source_read(s, &text, &why) || text.size <= MAX_TEXT_BYTES);
    source_close(s);
    buffer_free(&text);
    close(file);
    return 0;
}
