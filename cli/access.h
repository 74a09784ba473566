/* The catalog of a command, and one look at it. */
#pragma once

#include "cli/arguments.h"

/* Opens --db, else $HITCAT_DB, else hitcat under the XDG data folder. */
store *open_catalog(const arguments *a, store_mode mode, failure *why);

/* A snapshot with its survey. */
bool survey_open(survey *s, store *catalog, const filter *f, failure *why);

/* Returns whether `ok` holds and the snapshot was sound. The survey's sums stay readable. */
bool survey_close(survey *s, bool ok, failure *why);

/* Starts a command for the user to copy: "hitcat" or the launcher's path, with --db if this run
 * had it. */
void print_invocation(buffer *out, const arguments *a);
