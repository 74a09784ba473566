#include "catalog/support/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

bool buffer_reserve(buffer *b, size_t extra) {
    if (b->failed)
        return false;
    if (b->size + extra < b->capacity)
        return true;
    size_t capacity = b->size + extra + b->capacity / 2 + 64;
    char *data = realloc(b->data, capacity);
    if (!data) {
        b->failed = true;
        b->capacity = 0; /* keeps the inline fast path from appending after a gap */
        return false;
    }
    b->data = data;
    b->capacity = capacity;
    return true;
}

void buffer_free(buffer *b) {
    free(b->data);
    *b = (buffer){0};
}

void buffer_int(buffer *b, int64_t value) {
    if (b->size + 24 >= b->capacity && !buffer_reserve(b, 24))
        return;
    char *out = b->data + b->size;
    uint64_t rest = value < 0 ? -(uint64_t)value : (uint64_t)value;
    *out = '-';
    out += value < 0;
    int digits = decimal_width(rest);
    for (int i = digits; i-- > 0; rest /= 10)
        out[i] = (char)('0' + rest % 10);
    b->size = (size_t)(out + digits - b->data);
}

void buffer_printf(buffer *b, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length < 0 || !buffer_reserve(b, (size_t)length))
        return;
    va_start(arguments, format);
    vsnprintf(b->data + b->size, (size_t)length + 1, format, arguments);
    va_end(arguments);
    b->size += (size_t)length;
}

const char *buffer_string(buffer *b) {
    if (!buffer_reserve(b, 0))
        return "";
    b->data[b->size] = '\0';
    return b->data;
}
