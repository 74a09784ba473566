#include "query/sql/text.h"

#include <ctype.h>
#include <strings.h>

/* Past a string or a quoted name that starts here, else past one character. NULL if the quote is
 * never closed. A doubled quote reads as two strings in a row, which does no harm. */
static const char *skip_piece(const char *at) {
    if (!strchr("'\"`[", *at))
        return at + 1;
    const char *end = strchr(at + 1, *at == '[' ? ']' : *at);
    return end ? end + 1 : NULL;
}

bool sql_take_item(const char **list, sql_item *item, failure *why) {
    const char *start = *list, *at;
    int depth = 0;
    while (isspace((unsigned char)*start))
        start++;
    for (at = start; *at && (depth || *at != ',');) {
        depth += (*at == '(') - (*at == ')');
        if (depth < 0)
            return refuse_usage(why, "a ')' closes nothing");
        if (*at == ';' || !strncmp(at, "--", 2) || !strncmp(at, "/*", 2))
            return refuse_usage(why, "an expression cannot hold a comment or a ';'");
        at = skip_piece(at);
        if (!at)
            return refuse_usage(why, "a quote is never closed");
    }
    if (depth)
        return refuse_usage(why, "a '(' is never closed");
    *list = *at ? at + 1 : NULL;
    while (at > start && isspace((unsigned char)at[-1]))
        at--;
    *item = (sql_item){start, (int)(at - start)};
    return item->length || refuse_usage(why, "an expression is empty");
}

bool sql_may_hide_null(const char *expression) {
    static const char *const KEYWORDS[] = {"is",   "isnull", "notnull", "null",
                                           "case", "select", "values"};
    for (const char *at = expression; at && *at;) {
        size_t length = 0;
        while (isalnum((unsigned char)at[length]) || at[length] == '_')
            length++;
        for (size_t i = 0; i < sizeof KEYWORDS / sizeof *KEYWORDS; i++)
            if (length == strlen(KEYWORDS[i]) && !strncasecmp(at, KEYWORDS[i], length))
                return true;
        at = length ? at + length : skip_piece(at);
    }
    return false;
}
