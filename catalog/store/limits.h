/* Limits that the store and its LMDB environment share. */
#pragma once

/* Open at once on one catalog, by all processes together. */
enum { MAX_SNAPSHOTS = 1024 };
