/* The command line, parsed and checked in full before any command touches anything. */
#pragma once

#include "cli/commands.h"
#include "query/survey.h"

/* `*named` is NULL if the line names no command. Release with arguments_free in any case. */
bool arguments_parse(arguments *a, const command **named, int count, char **words, failure *why);
void arguments_free(arguments *a);

bool find_command(const char *name, const command **found, failure *why);
