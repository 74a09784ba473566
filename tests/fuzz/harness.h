/* What the libFuzzer harnesses share. */
#pragma once

#include <stdlib.h>

#include "catalog/support/buffer.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool promise) {
    if (!promise)
        abort();
}

/* A copy of exactly this size, so that reading past it is seen. */
static inline buffer copy_of(const uint8_t *data, size_t size) {
    buffer text = {malloc(size + !size), size, size, false};
    require(text.data);
    memcpy(text.data, data, size);
    return text;
}
