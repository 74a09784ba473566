/* The catalog of a command. */
#pragma once

#include "cli/arguments.h"

/* Opens --db, else $HITCAT_DB, else hitcat under the XDG data folder. */
store *open_catalog(const arguments *a, store_mode mode, failure *why);

/* Starts a command for the user to copy: "hitcat" or the launcher's path, with --db if this run
 * had it. */
void print_invocation(buffer *out, const arguments *a);
