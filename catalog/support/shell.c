#include "catalog/support/shell.h"

void print_shell_word(buffer *out, const char *word) {
    static const char PLAIN[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.,/:@%";
    const char *quote = word[strspn(word, PLAIN)] ? "'" : "";
    buffer_text(out, quote);
    for (; *word; word++)
        if (*word == '\'') /* ends the quoted part, escapes the quote, and starts another */
            buffer_text(out, "'\\''");
        else
            buffer_char(out, *word);
    buffer_text(out, quote);
}
