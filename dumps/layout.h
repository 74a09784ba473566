/* The files that every dump has beside its data files. */
#pragma once

#define MANIFEST_FILE "manifest.json"
#define README_FILE "README.md"
#define SUMS_FILE "SHA256SUMS"
#define ZENODO_FILE ".zenodo.json"

/* Room for a million shards' claims. */
enum { LARGEST_MANIFEST = 256 << 20 };
