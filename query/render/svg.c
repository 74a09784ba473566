#include "query/render/svg.h"

/* The length of a character that XML allows at this place in UTF-8 text, or 0. */
static size_t character_length(const unsigned char *at, size_t left) {
    if (*at < 0x80)
        return *at >= ' ';
    size_t length = *at >= 0xf0 ? 4 : *at >= 0xe0 ? 3 : 2;
    if (*at < 0xc2 || *at > 0xf4 || length > left)
        return 0;
    unsigned code = *at & (0x7fu >> length);
    for (size_t i = 1; i < length; i++) {
        if ((at[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (at[i] & 0x3fu);
    }
    bool overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
    bool forbidden =
        (code >= 0xd800 && code <= 0xdfff) || code == 0xfffe || code == 0xffff || code > 0x10ffff;
    return overlong || forbidden ? 0 : length;
}

static void print_element(buffer *out, double x, double y, const char *attributes, const char *text,
                          size_t size) {
    buffer_printf(out, "<text x=\"%.1f\" y=\"%.1f\" %s>", x, y, attributes);
    for (size_t at = 0; at < size;) {
        size_t length = character_length((const unsigned char *)text + at, size - at);
        if (!length)
            buffer_char(out, '?');
        else if (strchr("<>&", text[at]))
            buffer_printf(out, "&#%d;", text[at]);
        else
            buffer_add(out, text + at, length);
        at += length ? length : 1;
    }
    buffer_text(out, "</text>\n");
}

void svg_text(buffer *out, double x, double y, const char *attributes, const char *text) {
    print_element(out, x, y, attributes, text, strlen(text));
}

void svg_box(buffer *out, double x, double y, double width, double height, const char *fill,
             double opacity) {
    buffer_printf(out,
                  "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\" "
                  "fill-opacity=\"%g\"/>\n",
                  x, y, width, height, fill, opacity);
}

int svg_paragraph(buffer *out, double x, double y, int columns, const char *text) {
    int lines = 0;
    for (; *text; lines++) {
        size_t size = strcspn(text, "\n");
        const char *space = size > (size_t)columns ? memrchr(text, ' ', (size_t)columns) : NULL;
        if (space)
            size = (size_t)(space - text);
        if (out)
            print_element(out, x, y + lines * SVG_LINE_HEIGHT, "fill=\"#555555\"", text, size);
        text += size + (text[size] != '\0');
    }
    return lines;
}
