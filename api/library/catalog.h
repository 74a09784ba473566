/* A catalog behind its handle. Internal to api/library/. */
#pragma once

#include "api/hitcat.h"
#include "catalog/store/store.h"

struct hitcat_catalog {
    store *store;
    bool is_usual; /* opened without a folder, so that a suggested command needs no --db */
};
