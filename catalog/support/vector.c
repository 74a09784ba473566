#include "catalog/support/vector.h"

#include <stdint.h>

enum { LEAST_GROWTH = 8 };

void *vector_grow(void *items, size_t item_bytes, size_t wanted, size_t *capacity, bool *failed) {
    size_t room = wanted + *capacity / 2 + LEAST_GROWTH;
    bool fits = room > wanted && room <= SIZE_MAX / item_bytes;
    void *moved = fits && !*failed ? realloc(items, room * item_bytes) : NULL;
    *failed = !moved;
    /* Without capacity, every later addition comes here and is dropped, so no gap can arise. */
    *capacity = moved ? room : 0;
    return moved ? moved : items;
}
