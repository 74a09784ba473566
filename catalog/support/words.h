/* Finds a word among the valid ones, or the one that was probably meant. */
#pragma once

#include "catalog/support/buffer.h"

/* `words` is ended by NULL. The index of the word, or -1. */
int find_word(const char *const *words, const char *word);

const char *nearest_word(const char *const *words, const char *word);

/* Like find_word, but in any case of letters, and failure is a usage error that names the mistake
 * and the nearest word. */
bool choose_word(const char *const *words, const char *word, const char *what, int *index,
                 failure *why);

void print_words(buffer *out, const char *const *words, const char *between);
