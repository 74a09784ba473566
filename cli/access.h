/* The catalog of a command, and commands for the user to copy. */
#pragma once

#include "api/catalog.h"
#include "cli/arguments.h"

/* Opens --db, else the usual catalog. */
store *catalog_of_command(const arguments *a, store_mode mode, failure *why);

/* Starts a command: "hitcat" or the launcher's path, with --db if this run had it. */
void print_invocation(buffer *out, const arguments *a);

/* Says that `what`, of the first operand, is published data, and names the command that computes it
 * afresh. */
void note_published(const arguments *a, const char *what, const char *command_name);
