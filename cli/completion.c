/* Completion scripts for bash and zsh. The tables' texts hold no quote, colon or bracket. */
#include "catalog/support/words.h"
#include "cli/help.h"
#include "query/fields.h"

static const char *const *words_for(const command *c, option_id id) {
    return id == OPTION_SORT || id == OPTION_FIELDS ? field_names() : option_choices(c, id);
}

static bool takes_path(option_id id) {
    return id == OPTION_DB || id == OPTION_OUTPUT || id == OPTION_FROM;
}

static void print_command_names(buffer *out) {
    for (const command *const *each = COMMANDS; *each; each++)
        buffer_printf(out, "%s ", (*each)->name);
}

static void print_bash_command(buffer *out, const command *c) {
    for (option_id id = 0; id < OPTIONS; id++)
        if (command_takes(c, id) && OPTION_TABLE[id].value && !takes_path(id)) {
            buffer_printf(out, "    %s:--%s) words='", c->name, OPTION_TABLE[id].name);
            if (words_for(c, id))
                print_words(out, words_for(c, id), " ");
            buffer_text(out, "' ;;\n");
        }
    buffer_printf(out, "    %s:*)%s words='", c->name,
                  c->most_operands && c != &HELP_COMMAND ? " [[ $current == -* ]] || return 0;"
                                                         : "");
    if (c == &HELP_COMMAND)
        print_command_names(out);
    for (option_id id = 0; id < OPTIONS; id++)
        if (command_takes(c, id))
            buffer_printf(out, "--%s ", OPTION_TABLE[id].name);
    buffer_text(out, "' ;;\n");
}

void print_bash_completion(buffer *out) {
    buffer_text(out, "# bash completion for hitcat\n"
                     "_hitcat() {\n"
                     "  local current=${COMP_WORDS[COMP_CWORD]} command='' words='' i\n"
                     "  for ((i = 1; i < COMP_CWORD; i++)); do\n"
                     "    case ${COMP_WORDS[i]} in\n"
                     "      --db | =) ((++i)); [[ ${COMP_WORDS[i]} != = ]] || ((++i)) ;;\n"
                     "      -*) ;;\n"
                     "      *) command=${COMP_WORDS[i]}; break ;;\n"
                     "    esac\n"
                     "  done\n"
                     "  COMPREPLY=()\n"
                     "  case $command:${COMP_WORDS[COMP_CWORD - 1]} in\n"
                     "    *:--db | *:--from | *:--output | *:-o) return 0 ;;\n"
                     "    :*) words='");
    print_command_names(out);
    buffer_text(out, "--db --help --version' ;;\n");
    for (const command *const *each = COMMANDS; *each; each++)
        print_bash_command(out, *each);
    buffer_text(out, "  esac\n"
                     "  compopt +o default 2>/dev/null\n"
                     "  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$current\")\n"
                     "}\n"
                     "complete -o default -F _hitcat hitcat\n");
}

static void print_zsh_options(buffer *out, const command *c) {
    for (option_id id = 0; id < OPTIONS; id++) {
        const option_row *o = &OPTION_TABLE[id];
        if (!command_takes(c, id))
            continue;
        buffer_printf(out, " \\\n      '%s--%s[%s]", MAY_REPEAT >> id & 1 ? "*" : "", o->name,
                      o->help);
        if (o->value)
            buffer_printf(out, ":%s:%s", o->value, takes_path(id) ? "_files" : "");
        if (words_for(c, id)) {
            buffer_char(out, '(');
            print_words(out, words_for(c, id), " ");
            buffer_char(out, ')');
        }
        buffer_char(out, '\'');
    }
}

void print_zsh_completion(buffer *out) {
    buffer_text(
        out, "#compdef hitcat\nlocal state line curcontext=$curcontext\nlocal -a subcommands=(\n");
    for (const command *const *each = COMMANDS; *each; each++)
        buffer_printf(out, "  '%s:%s'\n", (*each)->name, (*each)->summary);
    buffer_text(out, ")\n_arguments -C");
    print_zsh_options(out, &(command){.name = ""});
    buffer_text(out, " \\\n      '1:command:->command' '*::argument:->argument'\n"
                     "[[ $state != command ]] || _describe command subcommands\n"
                     "[[ $state != argument ]] || case $line[1] in\n");
    for (const command *const *each = COMMANDS; *each; each++) {
        buffer_printf(out, "  %s)\n    _arguments", (*each)->name);
        print_zsh_options(out, *each);
        buffer_printf(out, "%s ;;\n", (*each)->most_operands ? " '*:file:_files'" : "");
    }
    buffer_text(out, "esac\n");
}
