/* The words of a text that may be cubes, and questions about them. Each question is about all that
 * its scanner has left. */
#pragma once

#include "catalog/support/text.h"

typedef bool word_test(token word);

bool is_star(char c);
bool is_cube(token word);

/* Whether only a cube is spelt so: no number has a star or a leading zero. */
bool is_surely_cube(token word);

/* Takes the next word of the line. */
bool next_word(scanner *s, token *word);

/* Moves to the next line that has a word. False at the end. */
bool find_words(scanner *s);

/* Takes so many lines that have words, or all that are left. */
scanner take_lines(scanner *s, int most);

/* Takes the next word of any line; an empty one at the end. */
token take_word(scanner *s);

int count_words(scanner s);
bool some_word(scanner s, word_test *test);
bool every_word(scanner s, word_test *test);

/* Takes a line of one or two positive numbers, and tells how many it has; 0 for any other line. */
int take_counts(scanner *s, int64_t numbers[2]);
