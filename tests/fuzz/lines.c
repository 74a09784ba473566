/* A line of a dump that is accepted can be written again. */
#include "dumps/line.h"
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    buffer batch = {0}, scratch = {0};
    failure why;
    entry e;
    if (line_read((const char *)data, size, &batch, &scratch, &why))
        require(batch_next(&batch, &(size_t){0}, &e) && line_print(&scratch, &e, &why));
    buffer_free(&batch);
    buffer_free(&scratch);
    return 0;
}
