/* Users' text inside a command that is suggested to them. */
#pragma once

#include "catalog/support/buffer.h"

/* The text as one word of the shell, quoted if it needs to be. */
void print_shell_word(buffer *out, const char *word);
