#include "catalog/support/text.h"

#include <iconv.h>
#include <strings.h>

static bool starts_with(const buffer *text, size_t at, const char *bytes, size_t size) {
    return text->size - at >= size && !memcmp(text->data + at, bytes, size);
}

/* Without a mark, the zero bytes around the first character give a wide encoding away. */
static const char *wide_encoding(const buffer *text) {
    if (text->size < 2)
        return NULL;
    if (starts_with(text, 0, "\0\0", 2))
        return "UTF-32BE";
    if (starts_with(text, 0, "\xfe\xff", 2) || !text->data[0])
        return "UTF-16BE";
    if (!starts_with(text, 0, "\xff\xfe", 2) && text->data[1])
        return NULL;
    return starts_with(text, 2, "\0\0", 2) ? "UTF-32LE" : "UTF-16LE";
}

static bool convert(buffer *text, const char *encoding, failure *why) {
    buffer plain = {0};
    size_t left = text->size, room = 2 * text->size;
    if (!buffer_reserve(&plain, room))
        return out_of_memory(why);
    char *from = text->data, *to = plain.data;
    iconv_t converter = iconv_open("UTF-8", encoding);
    bool opened = (intptr_t)converter != -1;
    bool ok = opened && iconv(converter, &from, &left, &to, &room) != (size_t)-1;
    if (opened)
        iconv_close(converter);
    plain.size = (size_t)(to - plain.data);
    buffer_free(text);
    *text = plain;
    return ok || refuse(why, "it is binary data, or %s text that is damaged", encoding);
}

static const struct {
    const char *from, *to;
} REPLACEMENTS[] = {
    {"\r\r\n", "\n"},       {"\r\n", "\n"}, {"\r", "\n"}, {"\t", " "}, {"\v", " "}, {"\f", " "},
    {"\x1a", " "},          /* DOS's end of file */
    {"\xef\xbb\xbf", ""},   /* byte-order mark */
    {"\xc2\xa0", " "},      /* no-break space */
    {"\xe2\x80\xaf", " "},  /* narrow no-break space */
    {"\xe2\x88\x92", "-"},  /* minus sign */
    {"\xe2\x80\x93", "-"},  /* en dash */
    {"\xe2\x88\x97", "*"},  /* asterisk operator */
    {"\xe2\x80\xa8", "\n"}, /* line separator */
    {"\xe2\x80\xa9", "\n"}, /* paragraph separator */
    {"\xc2\x85", "\n"},     /* next line */
};

bool text_normalise(buffer *text, failure *why) {
    const size_t known = sizeof REPLACEMENTS / sizeof *REPLACEMENTS;
    const char *encoding = wide_encoding(text);
    if (encoding && !convert(text, encoding, why))
        return false;
    size_t kept = 0;
    for (size_t at = 0; at < text->size;) {
        unsigned char c = (unsigned char)text->data[at];
        if (!c)
            return refuse(why, "it is binary data, not text");
        size_t k = (c >= ' ' && c < 128) || c == '\n' ? known : 0;
        while (k < known &&
               !starts_with(text, at, REPLACEMENTS[k].from, strlen(REPLACEMENTS[k].from)))
            k++;
        if (k == known) {
            text->data[kept++] = text->data[at++];
        } else {
            at += strlen(REPLACEMENTS[k].from);
            if (*REPLACEMENTS[k].to)
                text->data[kept++] = *REPLACEMENTS[k].to;
        }
    }
    text->size = kept;
    return true;
}

scanner scanner_over(buffer *text) {
    const char *start = text->size ? text->data : "";
    return (scanner){start, start + text->size, 1};
}

bool scanner_find_content(scanner *s) {
    for (bool comment = false; s->at < s->end; s->at++) {
        if (*s->at == '\n') {
            s->line++;
            comment = false;
        } else if (*s->at == 'c' || *s->at == 'C' || *s->at == '#') {
            comment = true;
        } else if (!comment && *s->at != ' ') {
            return true;
        }
    }
    return false;
}

static bool separates(char c, const char *also) {
    return c == ' ' || (*also && strchr(also, c));
}

bool scanner_token(scanner *s, const char *also, token *t) {
    while (s->at < s->end && separates(*s->at, also))
        s->at++;
    t->text = s->at;
    while (s->at < s->end && *s->at != '\n' && !separates(*s->at, also))
        s->at++;
    t->length = (size_t)(s->at - t->text);
    return t->length;
}

bool token_is(token t, const char *lower_case_word) {
    return t.length == strlen(lower_case_word) && !strncasecmp(t.text, lower_case_word, t.length);
}

bool token_integer(token t, int64_t *value) {
    size_t at = t.length && (*t.text == '-' || *t.text == '+');
    if (t.length == at || t.length - at > 18)
        return false;
    for (*value = 0; at < t.length; at++) {
        if (t.text[at] < '0' || t.text[at] > '9')
            return false;
        *value = *value * 10 + (t.text[at] - '0');
    }
    *value = *t.text == '-' ? -*value : *value;
    return *value || *t.text != '-';
}
