/* The one table of options, and the table of commands. Parsing, help, the man page and the shell
 * completions are all made from these. */
#pragma once

#include "api/hitcat.h"
#include "hardness/solver.h"
#include "query/filter.h"

typedef enum {
    OPTION_CLASS,
    OPTION_N, /* the ranges, in the order of range_kind */
    OPTION_M,
    OPTION_DEFICIENCY,
    OPTION_HARDNESS,
    OPTION_AUT,
    OPTION_LITERALS,
    OPTION_WHERE,
    OPTION_HARDEST,
    OPTION_FIELDS,
    OPTION_SORT,
    OPTION_LIMIT,
    OPTION_SAMPLE,
    OPTION_SEED,
    OPTION_COUNT,
    OPTION_KIND,
    OPTION_PLAIN_MEAN,
    OPTION_OUTPUT,
    OPTION_FORMAT,
    OPTION_DECOMPOSITION,
    OPTION_TREE,
    OPTION_LENGTH,
    OPTION_SHARD,
    OPTION_AGAIN,
    OPTION_ENGINE,
    OPTION_TIME_LIMIT,
    OPTION_WATCH,
    OPTION_CORE,
    OPTION_RECOMPUTE,
    OPTION_SUMMARY,
    OPTION_CREATOR,
    OPTION_TITLE,
    OPTION_LICENSE,
    OPTION_NO_COMPUTE,
    OPTION_NO_PUBLISHED,
    OPTION_REQUIRE_COMPLETE,
    OPTION_JOBS,
    OPTION_DB,
    OPTION_HELP,
    OPTION_VERSION,
    OPTIONS
} option_id;

typedef struct {
    const char *name;
    char letter;       /* 0 for none */
    const char *value; /* its placeholder; NULL for a switch */
    const char *help;
    const char *const *choices; /* ended by NULL; NULL if any text may do */
} option;

extern const option OPTION_TABLE[OPTIONS];

#define TAKES(name) ((uint64_t)1 << OPTION_##name)
#define TAKES_FILTERS                                                                              \
    (TAKES(CLASS) | TAKES(N) | TAKES(M) | TAKES(DEFICIENCY) | TAKES(HARDNESS) | TAKES(AUT) |       \
     TAKES(LITERALS))
#define TAKES_LAZINESS (TAKES(NO_COMPUTE) | TAKES(REQUIRE_COMPLETE) | TAKES(JOBS))
#define TAKES_ALWAYS (TAKES(DB) | TAKES(HELP) | TAKES(VERSION))

typedef enum { STATUS_DONE, STATUS_FAILED, STATUS_USAGE, STATUS_INCOMPLETE } status;

typedef struct arguments arguments;

enum { ANY_NUMBER = 1 << 30 };

typedef struct {
    const char *name;
    const char *operands; /* as the usage line shows them, with any required option */
    int least_operands, most_operands;
    const char *summary, *description, *example;
    uint64_t options, required;
    const char *const *formats; /* the choices of --format; the first is the default */
    formula_class default_class;
    bool several_classes; /* --class takes a comma list */
    status (*run)(const arguments *a);
} command;

/* Ended by NULL. */
extern const command *const COMMANDS[];

extern const command BUILD_COMMAND, HARDNESS_COMMAND, QUERY_COMMAND, TABLE_COMMAND, PLOT_COMMAND,
    PAGE_COMMAND, SQL_COMMAND, STATUS_COMMAND, SHOW_COMMAND, SOLVE_COMMAND, PROOF_COMMAND,
    CHECK_COMMAND, ENCODE_COMMAND, IMPORT_COMMAND, DUMP_COMMAND, LOAD_COMMAND, VERIFY_COMMAND,
    HELP_COMMAND;

static inline bool command_takes(const command *c, option_id id) {
    return (c->options | TAKES_ALWAYS) >> id & 1;
}

static inline const char *const *option_choices(const command *c, option_id id) {
    return id == OPTION_FORMAT ? c->formats : OPTION_TABLE[id].choices;
}
