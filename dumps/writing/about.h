/* The files of a dump that describe its data: for programs, for people and for Zenodo. */
#pragma once

#include "dumps/manifest.h"
#include "dumps/writing/zenodo.h"

/* One paragraph without a line break: what the dump holds and, if it is incomplete, what it lacks.
 * The manifest is that of the survey. */
void print_dump_description(buffer *out, const manifest *m, const survey *s);

void print_dump_readme(buffer *out, const manifest *m, const char *description);

typedef struct {
    buffer manifest, readme;
    buffer description; /* for Zenodo; also a paragraph of the README, on one line */
} dump_texts;

/* The last step of every dump: stages the texts, the record for Zenodo and SHA256SUMS, whose lines
 * for the data files are in `sums`, and publishes the folder. Frees the texts. */
bool describe_and_publish(staging *s, buffer *sums, dump_texts *texts, const credits *given,
                          credits_report *report, failure *why);
