/* The little that hitcat must know of SQL text to place a user's expression in a statement. SQLite
 * does all the parsing. Failures are usage errors. */
#pragma once

#include "catalog/support/buffer.h"

typedef enum {
    SQL_END,
    SQL_WORD, /* a keyword or a name, which may be quoted */
    SQL_STRING,
    SQL_INTEGER,
    SQL_REAL,
    SQL_SIGN, /* an operator, a bracket or a comma */
    SQL_COMMENT,
    SQL_UNCLOSED /* from a quote to the end */
} sql_token_kind;

/* A token, or a stretch of them. */
typedef struct {
    const char *text;
    int length;
    sql_token_kind kind; /* of the first */
} sql_piece;

/* Takes the next token, and moves *at past it. */
sql_piece sql_take_token(const char **at);

/* Whether the piece is one of the words or signs, which have spaces between them. Letters may be in
 * any case. */
bool sql_is(sql_piece piece, const char *words);

/* Whether some token of the text is. */
bool sql_has(const char *text, const char *words);

/* The field that the piece names, in quotes or not; else -1. */
int sql_field(sql_piece piece);

/* Takes the next item of a comma list, and moves *list past it, or to NULL after the last. `last`
 * gets its last token. Refuses an empty item, and one with unbalanced brackets or quotes, a comment
 * or a semicolon: any of those could change the statement around it. */
bool sql_take_item(const char **list, sql_piece *item, sql_piece *last, failure *why);

/* The fields whose names a list may give to something else, as in `aut as m`. It may be NULL. */
uint64_t sql_renamed_fields(const char *list);
