/* A catalog behind its handle. Internal to api/library/. */
#pragma once

#include "api/formulas/lookup.h"
#include "api/hitcat.h"

struct hitcat_catalog {
    store *store;
    bool is_usual; /* opened without a folder, so that a suggested command needs no --db */
    atomic_flag memory_taken; /* a thread that finds it set does without the memory */
    lookup_memory memory;
};
