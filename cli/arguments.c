/* Splits the command line into a command, options and operands. */
#include "cli/arguments.h"

#include <stdio.h>
#include <stdlib.h>

#include "catalog/support/words.h"

enum { MAX_COMMANDS = 32 };

bool find_command(const char *name, const command **found, failure *why) {
    const char *names[MAX_COMMANDS] = {NULL};
    for (int i = 0; COMMANDS[i]; i++)
        names[i] = COMMANDS[i]->name;
    int index = find_word(names, name);
    *found = index < 0 ? NULL : COMMANDS[index];
    return *found ||
           refuse_usage(why, "unknown command '%s'; did you mean '%s'? (see hitcat --help)", name,
                        nearest_word(names, name));
}

static bool refuse_option(const command *c, const char *typed, failure *why) {
    const char *names[OPTIONS + 1] = {NULL};
    for (int id = 0, count = 0; id < OPTIONS; id++)
        if (!c || command_takes(c, (option_id)id))
            names[count++] = OPTION_TABLE[id].name;
    return refuse_usage(why, "%s%s option '%s'; did you mean '--%s'?", c ? c->name : "unknown",
                        c ? " has no" : "", typed, nearest_word(names, typed + strspn(typed, "-")));
}

static bool is_spelling_of(const option *o, const char *word, const char **attached) {
    size_t length = strlen(o->name);
    if (word[1] != '-') {
        *attached = word[2] ? word + 2 + (word[2] == '=') : NULL;
        return word[1] == o->letter && (o->value || !*attached);
    }
    if (strncmp(word + 2, o->name, length) != 0)
        return false;
    *attached = word[2 + length] == '=' ? word + 3 + length : NULL;
    return *attached || !word[2 + length];
}

static bool take_option(arguments *a, char **words, int count, int *at, failure *why) {
    const char *word = words[*at], *value = NULL;
    option_id id = 0;
    while (id < OPTIONS && !is_spelling_of(&OPTION_TABLE[id], word, &value))
        id++;
    if (id == OPTIONS) {
        char typed[64];
        snprintf(typed, sizeof typed, "%.*s", (int)strcspn(word, "="), word);
        return refuse_option(a->command, typed, why);
    }
    const option *o = &OPTION_TABLE[id];
    if (!o->value && value)
        return refuse_usage(why, "--%s takes no value", o->name);
    if (o->value && !value && *at + 1 < count && strncmp(words[*at + 1], "--", 2) != 0)
        value = words[++*at];
    if (o->value && (!value || !*value))
        return refuse_usage(why, "--%s needs a value: --%s %s", o->name, o->name, o->value);
    if (id == OPTION_CREATOR)
        a->creators[a->creator_count++] = value;
    else if (value && a->given[id] && strcmp(value, a->given[id]) != 0)
        return refuse_usage(why, "--%s is given twice, as '%s' and as '%s'", o->name, a->given[id],
                            value);
    a->given[id] = value ? value : "";
    return true;
}

static bool fits_command(const arguments *a, failure *why) {
    const command *c = a->command;
    for (option_id id = 0; id < OPTIONS; id++) {
        const option *o = &OPTION_TABLE[id];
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

bool arguments_parse(arguments *a, int count, char **words, failure *why) {
    *a = (arguments){.operands = calloc(2 * (size_t)count + 1, sizeof(char *))};
    if (!a->operands)
        return out_of_memory(why);
    a->creators = a->operands + count;
    bool only_operands = false;
    for (int at = 1; at < count; at++) {
        const char *word = words[at];
        if (!only_operands && !strcmp(word, "--")) {
            only_operands = true;
        } else if (!only_operands && word[0] == '-' && word[1]) {
            if (!take_option(a, words, count, &at, why))
                return false;
        } else if (a->command) {
            a->operands[a->operand_count++] = word;
        } else if (!find_command(word, &a->command, why)) {
            return false;
        }
    }
    if (!a->command || a->given[OPTION_HELP] || a->given[OPTION_VERSION])
        return true;
    return fits_command(a, why) && arguments_interpret(a, why);
}

void arguments_free(arguments *a) {
    free((void *)a->operands);
}
