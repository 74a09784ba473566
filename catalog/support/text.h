/* Text as people save it, and a scanner over it that counts lines. Shared by all the parsers. */
#pragma once

#include "catalog/support/buffer.h"

/* Rewrites UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, as UTF-8 with plain line
 * feeds, spaces and minus signs. Other bytes pass through. Refuses binary data. */
bool text_normalise(buffer *text, failure *why);

typedef struct {
    const char *at, *end;
    int line; /* counts from 1 */
} scanner;

typedef struct {
    const char *text;
    size_t length;
} token;

/* For "%.*s": enough of a token to recognise it by. */
#define TOKEN_SHOWN(t) ((t).length > 40 ? 40 : (int)(t).length), (t).text

scanner scanner_over(buffer *text);

/* Moves to the first token of the next line that is neither blank nor a comment (c or #), starting
 * with the rest of the current one. False at the end. */
bool scanner_find_content(scanner *s);

/* Takes a token of the current line. Spaces separate tokens, and so do the characters of `also`. */
bool scanner_token(scanner *s, const char *also, token *t);

bool token_is(token t, const char *lower_case_word);

/* A decimal integer with an optional sign and at most 18 digits. "-0" is none. */
bool token_integer(token t, int64_t *value);
