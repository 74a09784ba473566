/* An id that is accepted is the one id of its formula. */
#include "catalog/formula/id.h"
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static formula f;
    failure why;
    buffer printed = {0};
    if (id_parse((const char *)data, size, &f, &why)) {
        id_print(&printed, &f);
        require(printed.size == size && !memcmp(printed.data, data, size));
    }
    buffer_free(&printed);
    return 0;
}
