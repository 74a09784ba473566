/* Splits the command line into a command, options and operands. */
#include "cli/arguments.h"

#include <stdlib.h>

#include "catalog/support/words.h"

enum { MAX_COMMANDS = 32 };
static const option_set EVERY_OPTION = UINT64_MAX;

bool find_command(const char *name, const command **found, failure *why) {
    const char *names[MAX_COMMANDS] = {NULL};
    for (int i = 0; COMMANDS[i]; i++)
        names[i] = COMMANDS[i]->name;
    int index = find_word(names, name);
    *found = index < 0 ? NULL : COMMANDS[index];
    return *found || refuse_usage(why, "unknown command '%s'%s (see hitcat --help)", name,
                                  did_you_mean(names, name, "").text);
}

/* Before the command is known, any option may come. */
static option_rules rules_of(const command *c) {
    if (!c)
        return (option_rules){.taken = EVERY_OPTION, .name = "hitcat", .dashes = "--"};
    return (option_rules){
        c->options | TAKES_ALWAYS, c->default_class, c->several_classes, c->formats, c->name, "--"};
}

/* `attached` gets the value of --name=VALUE, -xVALUE or -x=VALUE, or else NULL. */
static option_id option_spelt(const char *word, const char **attached) {
    if (word[1] == '-') {
        const char *equals = strchr(word, '=');
        *attached = equals ? equals + 1 : NULL;
        return find_option(EVERY_OPTION, word + 2, strcspn(word + 2, "="));
    }
    *attached = word[2] ? word + 2 + (word[2] == '=') : NULL;
    for (option_id id = 0; id < OPTIONS; id++)
        if (word[1] == OPTION_TABLE[id].letter && (OPTION_TABLE[id].value || !*attached))
            return id;
    return OPTIONS;
}

static bool take_option(arguments *a, const command *c, char **words, int count, int *at,
                        failure *why) {
    option_rules rules = rules_of(c);
    const char *value;
    option_id id = option_spelt(words[*at], &value);
    if (id == OPTIONS)
        return refuse_option(&rules, words[*at], why);
    if (OPTION_TABLE[id].value && !value && *at + 1 < count &&
        strncmp(words[*at + 1], "--", 2) != 0)
        value = words[++*at];
    if (MAY_REPEAT >> id & 1) {
        a->repeated[a->repeated_count++] = value;
        a->given[id] = NULL;
    }
    return give_option(a, id, value, why);
}

static bool fits_command(const arguments *a, const command *c, failure *why) {
    for (option_id id = 0; id < OPTIONS; id++) {
        const option_row *o = &OPTION_TABLE[id];
        if (a->given[id] && !command_takes(c, id))
            return refuse_usage(why, "%s has no option '--%s'; see hitcat %s --help", c->name,
                                o->name, c->name);
        if (!a->given[id] && c->required >> id & 1)
            return refuse_usage(why, "%s needs --%s %s, as in: %s", c->name, o->name, o->value,
                                c->example);
    }
    if (a->operand_count > c->most_operands)
        return refuse_usage(why, "%s does not expect '%s'; see hitcat %s --help", c->name,
                            a->operands[c->most_operands], c->name);
    return a->operand_count >= c->least_operands ||
           refuse_usage(why, "%s needs %s, as in: %s", c->name, c->operands, c->example);
}

bool arguments_parse(arguments *a, const command **named, int count, char **words, failure *why) {
    *named = NULL;
    *a = (arguments){.dashes = "--", .operands = calloc(2 * (size_t)count + 1, sizeof(char *))};
    if (!a->operands)
        return out_of_memory(why);
    a->repeated = a->operands + count;
    bool only_operands = false;
    for (int at = 1; at < count; at++) {
        const char *word = words[at];
        if (!only_operands && !strcmp(word, "--")) {
            only_operands = true;
        } else if (!only_operands && word[0] == '-' && word[1]) {
            if (!take_option(a, *named, words, count, &at, why))
                return false;
        } else if (*named) {
            a->operands[a->operand_count++] = word;
        } else if (!find_command(word, named, why)) {
            return false;
        }
    }
    if (!*named || a->given[OPTION_HELP] || a->given[OPTION_VERSION])
        return true;
    option_rules rules = rules_of(*named);
    return fits_command(a, *named, why) && interpret_options(a, &rules, why);
}

void arguments_free(arguments *a) {
    free((void *)a->operands);
}
