/* The command line, parsed and checked in full before any command touches anything. */
#pragma once

#include "cli/options.h"
#include "query/survey.h"

struct arguments {
    const command *command;     /* NULL if none was named */
    const char *given[OPTIONS]; /* each option's text; "" for a switch; NULL if absent */
    int choice[OPTIONS];        /* the index among its choices; 0 if absent */
    const char **operands, **creators;
    int operand_count, creator_count;

    filter filter;
    unsigned classes;       /* bit c for each class that --class names */
    uint64_t limit, sample; /* UNBOUNDED if absent */
    uint64_t seed;          /* a fresh one if absent */
    int jobs, length;
    double time_limit;
    uint32_t shard_index, shard_count;
};

/* Release with arguments_free in any case. */
bool arguments_parse(arguments *a, int count, char **words, failure *why);
void arguments_free(arguments *a);

bool find_command(const char *name, const command **found, failure *why);

/* Turns the texts of the options into the typed members; for arguments_parse. */
bool arguments_interpret(arguments *a, failure *why);
