/* Writing a dump over itself: the data stays as it is, and the metadata is brought up to date. */
#pragma once

#include "catalog/support/failure.h"

/* Both folders hold a whole dump. Fails, changing nothing, unless they have the same data files and
 * the same manifest but for its `filter`. Then moves README.md and .zenodo.json from `staged` into
 * `destination`, which at every moment passes its checksums and loads. Other files there stay. */
bool update_metadata(const char *staged, const char *destination, failure *why);
