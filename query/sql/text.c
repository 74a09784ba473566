#include "query/sql/text.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "query/fields.h"

static bool is_in_word(char c) {
    return isalnum((unsigned char)c) || c == '_' || c == '$' || (unsigned char)c >= 0x80;
}

static sql_piece piece_until(const char *start, const char *end, sql_token_kind kind) {
    return (sql_piece){start, (int)(end - start), kind};
}

static sql_piece quoted_token(const char *start) {
    const char *end = strchr(start + 1, *start == '[' ? ']' : *start);
    while (end && *start != '[' && end[1] == *start) /* doubled, it stands for itself */
        end = strchr(end + 2, *start);
    if (!end)
        return piece_until(start, strchr(start, '\0'), SQL_UNCLOSED);
    return piece_until(start, end + 1, *start == '\'' ? SQL_STRING : SQL_WORD);
}

static sql_piece token_at(const char *start) {
    static const char *const LONG_SIGNS[] = {"->>", "->", "<=", ">=", "<>",
                                             "!=",  "==", "<<", ">>", "||"};
    const char *end = start;
    if (!*start)
        return piece_until(start, end, SQL_END);
    if (strchr("'\"`[", *start))
        return quoted_token(start);
    if (!strncmp(start, "--", 2))
        return piece_until(start, strchrnul(start, '\n'), SQL_COMMENT);
    if (!strncmp(start, "/*", 2)) {
        end = strstr(start + 2, "*/");
        return piece_until(start, end ? end + 2 : strchr(start, '\0'), SQL_COMMENT);
    }
    if (isdigit((unsigned char)start[*start == '.'])) {
        char *after;
        (void)strtod(start, &after);
        bool whole = start + strspn(start, "0123456789") == after || tolower(start[1]) == 'x';
        return piece_until(start, after, whole ? SQL_INTEGER : SQL_REAL);
    }
    while (is_in_word(*end))
        end++;
    if (end > start)
        return piece_until(start, end, SQL_WORD);
    for (size_t i = 0; i < sizeof LONG_SIGNS / sizeof *LONG_SIGNS; i++)
        if (!strncmp(start, LONG_SIGNS[i], strlen(LONG_SIGNS[i])))
            return piece_until(start, start + strlen(LONG_SIGNS[i]), SQL_SIGN);
    return piece_until(start, start + 1, SQL_SIGN);
}

sql_piece sql_take_token(const char **at) {
    sql_piece token = token_at(*at + strspn(*at, " \t\n\v\f\r"));
    *at = token.text + token.length;
    return token;
}

bool sql_is(sql_piece piece, const char *words) {
    for (size_t length; *words; words += length + (words[length] == ' ')) {
        length = strcspn(words, " ");
        if (length == (size_t)piece.length && !strncasecmp(words, piece.text, length))
            return true;
    }
    return false;
}

bool sql_has(const char *text, const char *words) {
    while (*text)
        if (sql_is(sql_take_token(&text), words))
            return true;
    return false;
}

int sql_field(sql_piece piece) {
    char name[32];
    int quotes = piece.length > 1 && strchr("\"`[", *piece.text);
    snprintf(name, sizeof name, "%.*s", piece.length - 2 * quotes, piece.text + quotes);
    return field_named(name);
}

bool sql_take_item(const char **list, sql_piece *item, sql_piece *last, failure *why) {
    int depth = 0;
    sql_piece token = *item = sql_take_token(list);
    for (*last = (sql_piece){0}; token.kind != SQL_END && (depth || !sql_is(token, ","));
         token = sql_take_token(list)) {
        depth += sql_is(token, "(") - sql_is(token, ")");
        if (depth < 0)
            return refuse_usage(why, "a ')' closes nothing");
        if (token.kind == SQL_COMMENT || sql_is(token, ";"))
            return refuse_usage(why, "an expression cannot hold a comment or a ';'");
        if (token.kind == SQL_UNCLOSED)
            return refuse_usage(why, "a quote is never closed");
        *last = token;
    }
    if (depth)
        return refuse_usage(why, "a '(' is never closed");
    if (!last->text)
        return refuse_usage(why, "an expression is empty");
    *list = token.kind == SQL_END ? NULL : *list;
    *item = piece_until(item->text, last->text + last->length, item->kind);
    return true;
}

uint64_t sql_renamed_fields(const char *list) {
    uint64_t renamed = 0;
    sql_piece item, last;
    failure malformed;
    while (list && sql_take_item(&list, &item, &last, &malformed))
        if (last.text != item.text && sql_field(last) >= 0)
            renamed |= bit_at(sql_field(last));
    return renamed;
}
