/* The little that hitcat must know of SQL text to place a user's expression in a statement. SQLite
 * does all the parsing. Failures are usage errors. */
#pragma once

#include "catalog/support/buffer.h"

typedef struct {
    const char *text;
    int length;
} sql_item;

/* Takes the next item of a comma list, trimmed, and moves *list past it, or to NULL after the last.
 * Refuses an empty item, and one with unbalanced brackets or quotes, a comment or a semicolon: any
 * of those could change the statement around it. */
bool sql_take_item(const char **list, sql_item *item, failure *why);

/* Whether the expression has a keyword that can make true or false of an unknown value, as in
 * `x IS NULL`, or a subquery. */
bool sql_may_hide_null(const char *expression);
