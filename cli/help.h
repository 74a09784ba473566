/* Everything that the program says about itself, made from the tables of commands and options. */
#pragma once

#include "cli/commands.h"

/* The help of one command, or the overview for NULL. */
void print_help(buffer *out, const command *c);
void print_version(buffer *out);

void print_man_page(buffer *out);
void print_bash_completion(buffer *out);
void print_zsh_completion(buffer *out);

/* An option's help with its choices and default, as one paragraph. */
void print_option_help(buffer *out, const command *c, option_id id);

/* Paragraphs that the overview and the man page share. */
extern const char ABOUT[], ABOUT_FORMULAS[], ABOUT_RANGES[], ABOUT_FIELDS[], ABOUT_CATALOG[],
    ABOUT_EXIT_STATUS[];
extern const char *const ABOUT_CLASSES[CLASS_COUNT];
