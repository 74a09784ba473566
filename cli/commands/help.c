#include "cli/help.h"

#include "cli/arguments.h"
#include "cli/console.h"

static const char *const FORMATS[] = {"text", "man", "bash", "zsh", NULL};

static status run(const arguments *a) {
    static void (*const WRITERS[])(buffer *) = {NULL, print_man_page, print_bash_completion,
                                                print_zsh_completion};
    failure why;
    buffer out = {0};
    const command *topic = NULL;
    bool ok = !a->operand_count || find_command(a->operands[0], &topic, &why);
    if (a->choice[OPTION_FORMAT])
        WRITERS[a->choice[OPTION_FORMAT]](&out);
    else
        print_help(&out, topic);
    return conclude(&out, ok, &why);
}

const command HELP_COMMAND = {
    .name = "help",
    .operands = "[COMMAND]",
    .most_operands = 1,
    .summary = "explain a command, or print the man page or a completion script",
    .description =
        "Explains a command. The other formats are the man page and the completion scripts.",
    .example = "hitcat help query",
    .options = TAKES(FORMAT),
    .formats = FORMATS,
    .run = run,
};
