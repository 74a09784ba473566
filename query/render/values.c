#include "query/render/values.h"

#include <math.h>

#include "catalog/formats/formulas/print.h"
#include "query/render/latex.h"

enum { HELD_ROWS = 1000, COLUMN_GAP = 2 };

/* All but text, which each format escapes in its own way. */
static void print_plain(buffer *out, sql_value value, const char *null) {
    if (value.kind == VALUE_NULL)
        buffer_text(out, null);
    else if (value.kind == VALUE_BOOLEAN)
        buffer_text(out, value.integer ? "true" : "false");
    else if (value.kind == VALUE_INTEGER)
        buffer_int(out, value.integer);
    else
        buffer_text(out, value.text);
}

static void print_csv_text(buffer *out, const char *text) {
    /* A spreadsheet would run a cell that starts with one of these, unless an apostrophe leads. */
    const char *first = text + strspn(text, " ");
    bool runs = *first && strchr("=+-@\t\r", *first);
    bool quoted = !*text || text[strcspn(text, ",;\"\r\n\t")];
    if (quoted)
        buffer_char(out, '"');
    if (runs)
        buffer_char(out, '\'');
    for (; *text; text++) {
        if (*text == '"')
            buffer_char(out, '"');
        buffer_char(out, *text);
    }
    if (quoted)
        buffer_char(out, '"');
}

static void print_csv_value(buffer *out, sql_value value) {
    if (value.kind == VALUE_TEXT || value.kind == VALUE_JSON)
        print_csv_text(out, value.text);
    else
        print_plain(out, value, "");
}

static void print_json_value(buffer *out, sql_value value) {
    if (value.kind == VALUE_TEXT)
        print_json_string(out, value.text);
    else if (value.kind == VALUE_REAL && isinf(value.real)) /* JSON has no word for it */
        buffer_text(out, value.real > 0 ? "9e999" : "-9e999");
    else
        print_plain(out, value, "null");
}

static void print_latex_value(buffer *out, sql_value value) {
    bool is_number = value.kind == VALUE_INTEGER || value.kind == VALUE_REAL;
    /* The braces keep a leading [ or * from being read as part of the line break before it. */
    buffer_char(out, is_number ? '$' : '{');
    if (value.kind == VALUE_TEXT || value.kind == VALUE_JSON)
        latex_text(out, value.text);
    else
        print_plain(out, value, "?");
    buffer_char(out, is_number ? '$' : '}');
}

static int character_count(const char *text) {
    int count = 0;
    for (; *text; text++)
        count += ((unsigned char)*text & 0xc0) != 0x80; /* not a later byte of a UTF-8 character */
    return count;
}

static void hold_cell(values_printer *p, int index, sql_value value, bool is_header) {
    size_t start = p->held.size;
    print_plain(&p->held, value, "?");
    buffer_char(&p->held, '\0');
    if (p->held.failed || p->columns.failed)
        return;
    mask_control_characters(p->held.data + start);
    if (p->aligned)
        return;
    aligned_column *c = &p->columns.items[index];
    int width = character_count(p->held.data + start);
    c->width = width > c->width ? width : c->width;
    c->has_text |= !is_header && (value.kind == VALUE_TEXT || value.kind == VALUE_JSON);
}

static void print_held_rows(buffer *out, values_printer *p) {
    out->failed |= p->held.failed || p->columns.failed;
    for (size_t at = 0; !out->failed && at < p->held.size;)
        for (size_t i = 0; i < p->columns.count; i++) {
            const char *text = p->held.data + at;
            const aligned_column *c = &p->columns.items[i];
            bool last = i + 1 == p->columns.count;
            int spare = c->width - character_count(text);
            spare = spare > 0 ? spare : 0;
            buffer_printf(out, "%*s%s", c->has_text ? 0 : spare, "", text);
            if (last)
                buffer_char(out, '\n');
            else
                buffer_printf(out, "%*s", COLUMN_GAP + (c->has_text ? spare : 0), "");
            at += strlen(text) + 1;
        }
    p->held.size = 0;
    p->aligned = true;
}

static void print_cell(buffer *out, values_printer *p, int index, sql_value value, bool is_header) {
    bool last = index + 1 == rows_width(p->rows);
    switch (p->format) {
    case VALUES_TABLE:
        hold_cell(p, index, value, is_header);
        break;
    case VALUES_CSV:
        print_csv_value(out, value);
        buffer_char(out, last ? '\n' : ',');
        break;
    case VALUES_LATEX:
        print_latex_value(out, value);
        buffer_text(out, last ? " \\\\\n" : " & ");
        break;
    case VALUES_JSON:
    case VALUES_JSONL:
        buffer_char(out, index ? ',' : '{');
        print_json_string(out, rows_column_name(p->rows, index));
        buffer_char(out, ':');
        print_json_value(out, value);
        if (last)
            buffer_text(out, p->format == VALUES_JSONL ? "}\n" : "}");
        break;
    }
}

values_printer values_begin(buffer *out, values_format format, sql_rows *rows) {
    values_printer p = {.format = format, .rows = rows};
    if (format == VALUES_JSON)
        buffer_char(out, '[');
    if (format == VALUES_JSON || format == VALUES_JSONL)
        return p;
    if (format == VALUES_LATEX) {
        latex_begin(out);
        buffer_printf(out, "\\begin{longtable}[l]{*{%d}{r}}\n\\hline\n", rows_width(rows));
    }
    for (int i = 0; i < rows_width(rows); i++) {
        VECTOR_PUSH(&p.columns, (aligned_column){0});
        print_cell(out, &p, i, (sql_value){.kind = VALUE_TEXT, .text = rows_column_name(rows, i)},
                   true);
    }
    if (format == VALUES_LATEX)
        buffer_text(out, "\\hline\n\\endhead\n");
    return p;
}

void values_add(buffer *out, values_printer *p) {
    if (p->format == VALUES_JSON)
        buffer_text(out, p->count ? ",\n" : "\n");
    for (int i = 0; i < rows_width(p->rows); i++)
        print_cell(out, p, i, rows_value(p->rows, i), false);
    if (++p->count >= HELD_ROWS && p->format == VALUES_TABLE)
        print_held_rows(out, p);
}

void values_end(buffer *out, values_printer *p, buffer *caption) {
    if (p->format == VALUES_TABLE && p->count)
        print_held_rows(out, p);
    if (p->format == VALUES_JSON)
        buffer_text(out, p->count ? "\n]\n" : "]\n");
    if (p->format == VALUES_LATEX) {
        buffer_text(out, "\\hline\n\\end{longtable}\n");
        latex_caption(out, caption);
        latex_end(out);
    }
    VECTOR_FREE(&p->columns);
    buffer_free(&p->held);
}
