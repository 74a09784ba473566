#include "query/render/listing.h"

#include "catalog/formats/formulas/print.h"
#include "catalog/formula/id.h"
#include "query/render/latex.h"

const char *const LISTING_FORMATS[LIST_LATEX + 2] = {"table", "csv",    "json",   "jsonl", "ids",
                                                     "cubes", "dimacs", "matrix", "latex", NULL};

static const struct {
    const char *title;
    field field;
    int width;
} COLUMNS[] = {{"n", FIELD_N, 4},
               {"m", FIELD_M, 4},
               {"def", FIELD_DEFICIENCY, 5},
               {"literals", FIELD_LITERALS, 10},
               {"aut", FIELD_AUT, 6},
               {"hardness", FIELD_HARDNESS, 10},
               {"tree", FIELD_TREE, 6}};
enum { COLUMN_COUNT = sizeof COLUMNS / sizeof *COLUMNS };

listing listing_begin(buffer *out, listing_format format, const survey *s, buffer *caption) {
    listing l = {.format = format, .id_width = (int)strlen("id")};
    for (size_t i = 0; i < s->matching.count; i++) {
        segment at = s->matching.items[i].segment;
        l.id_width = id_length(at.n, at.m) > l.id_width ? id_length(at.n, at.m) : l.id_width;
    }
    for (field which = 0; format == LIST_CSV && which < FIELD_COUNT; which++)
        buffer_printf(out, "%s%c", FIELD_NAMES[which], which + 1 < FIELD_COUNT ? ',' : '\n');
    if (format == LIST_JSON)
        buffer_char(out, '[');
    if (format == LIST_LATEX) {
        latex_begin(out);
        latex_caption(out, caption);
    }
    return l;
}

/* These pad what was written since `start` to the width. */
static void pad_after(buffer *out, size_t start, int width) {
    while (!out->failed && out->size - start < (size_t)width)
        buffer_char(out, ' ');
}

static void pad_before(buffer *out, size_t start, int width) {
    size_t size = out->size - start;
    size_t spaces = size < (size_t)width ? (size_t)width - size : 1; /* columns never touch */
    if (!buffer_reserve(out, spaces))
        return;
    memmove(out->data + start + spaces, out->data + start, size);
    memset(out->data + start, ' ', spaces);
    out->size += spaces;
}

static void add_table_row(buffer *out, const listing *l, const description *d, unsigned traits) {
    if (!l->rows) {
        buffer_printf(out, "%-*s", l->id_width, "id");
        for (int k = 0; k < COLUMN_COUNT; k++)
            buffer_printf(out, "%*s", COLUMNS[k].width, COLUMNS[k].title);
        buffer_text(out, "  class\n");
    }
    size_t start = out->size;
    print_field(out, d, FIELD_ID, "");
    pad_after(out, start, l->id_width);
    for (int k = 0; k < COLUMN_COUNT; k++) {
        start = out->size;
        if (COLUMNS[k].field == FIELD_HARDNESS)
            print_hardness(out, d);
        else
            print_field(out, d, COLUMNS[k].field, "?");
        pad_before(out, start, COLUMNS[k].width);
    }
    buffer_text(out, "  ");
    buffer_text(out, CLASS_NAMES[class_narrowest(traits)]);
    buffer_char(out, '\n');
}

void print_annotated_dimacs(buffer *out, const description *d) {
    buffer_text(out, "c id ");
    print_field(out, d, FIELD_ID, "");
    buffer_text(out, "\nc hardness ");
    print_hardness(out, d);
    buffer_char(out, '\n');
    print_dimacs(out, d->formula);
}

static void add_matrix(buffer *out, const listing *l, const description *d) {
    buffer_text(out, l->rows ? "\n" : "");
    print_field(out, d, FIELD_ID, "");
    buffer_text(out, "  hardness ");
    print_hardness(out, d);
    buffer_text(out, ", aut ");
    print_field(out, d, FIELD_AUT, "");
    buffer_char(out, '\n');
    print_matrix(out, d->formula, NULL);
}

bool listing_add(buffer *out, listing *l, const record *r, failure *why) {
    formula f;
    if (!record_formula(r, &f, why))
        return false;
    description d = describe_record(r, &f);
    switch (l->format) {
    case LIST_TABLE:
        add_table_row(out, l, &d, r->facts.traits);
        break;
    case LIST_CSV:
        for (field which = 0; which < FIELD_COUNT; which++) {
            print_field(out, &d, which, "");
            buffer_char(out, which + 1 < FIELD_COUNT ? ',' : '\n');
        }
        break;
    case LIST_JSON:
    case LIST_JSONL:
        buffer_text(out, l->format == LIST_JSONL ? "{" : l->rows ? ",\n{" : "\n{");
        print_json_fields(out, &d);
        buffer_text(out, l->format == LIST_JSONL ? "}\n" : "}");
        break;
    case LIST_IDS:
        id_print(out, &f);
        buffer_char(out, '\n');
        break;
    case LIST_CUBES:
        print_cubes(out, &f);
        buffer_char(out, '\n');
        break;
    case LIST_DIMACS:
        print_annotated_dimacs(out, &d);
        break;
    case LIST_MATRIX:
        add_matrix(out, l, &d);
        break;
    case LIST_LATEX:
        latex_formula(out, &d);
        break;
    }
    l->rows++;
    return true;
}

void listing_end(buffer *out, const listing *l) {
    if (l->format == LIST_JSON)
        buffer_text(out, l->rows ? "\n]\n" : "]\n");
    if (l->format == LIST_LATEX) {
        buffer_text(out, l->rows ? "" : "No formula is listed.\n");
        latex_end(out);
    }
}
