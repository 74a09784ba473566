/* The files of a dump that are for people and for Zenodo. */
#pragma once

#include "dumps/manifest.h"

/* All from the user; any may be NULL, and there may be no creator. */
typedef struct {
    const char *title, *license;
    const char *const *creators; /* each "Family, Given" */
    int creator_count;
} credits;

void print_dump_readme(buffer *out, const manifest *m);

/* The date is today's, or that of $SOURCE_DATE_EPOCH. */
void print_zenodo_metadata(buffer *out, const manifest *m, const credits *c);
