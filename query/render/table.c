#include "query/render/table.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>

#include "query/render/latex.h"

typedef struct {
    uint64_t count, solved, attaining;
    int greatest;
    bool undecided;   /* it has unsolved formulas that may or may not pass the hardness filter */
    bool count_final; /* no formula can still join */
} cell;

typedef struct {
    cell cells[CATALOG_MAX_VARIABLES + 1][CATALOG_MAX_CLAUSES + 1];
    uint64_t rows, columns; /* the n, and the m - 1, that have formulas */
    bool all_final;
} table;

static bool is_final(const cell *c) {
    return c->count_final && c->solved == c->count;
}

static void fill(table *t, const survey *s) {
    for (size_t i = 0; i < s->matching.count; i++) {
        const group *g = &s->matching.items[i];
        cell *c = &t->cells[g->segment.n][g->segment.m];
        if (!g->hardness && filter_has(s->filter, BY_HARDNESS)) {
            c->undecided = true;
            continue;
        }
        c->count += g->count;
        c->solved += g->hardness ? g->count : 0;
        if (g->hardness > c->greatest) {
            c->greatest = g->hardness;
            c->attaining = 0;
        }
        c->attaining += g->hardness && g->hardness == c->greatest ? g->count : 0;
        t->rows |= bit_at(g->segment.n);
        t->columns |= bit_at(g->segment.m - 1);
    }
    t->all_final = true;
    for (int n = 0; n <= CATALOG_MAX_VARIABLES; n++)
        for (int m = 1; m <= CATALOG_MAX_CLAUSES; m++) {
            cell *c = &t->cells[n][m];
            c->count_final = c->count && !c->undecided && survey_cell_is_generated(s, n, m);
            t->all_final &= !c->count || is_final(c);
        }
}

static void as_csv(buffer *out, const table *t, const survey *s) {
    buffer_text(out, "class,n,m,count,max_hardness,attaining,solved,complete\n");
    for (int m = 1; m <= CATALOG_MAX_CLAUSES; m++)
        for (int n = 0; n <= CATALOG_MAX_VARIABLES; n++) {
            const cell *c = &t->cells[n][m];
            if (!c->count)
                continue;
            buffer_printf(out, "%s,%d,%d,%" PRIu64 ",", CLASS_NAMES[s->filter->class], n, m,
                          c->count);
            if (c->solved == c->count && !c->undecided)
                buffer_printf(out, "%d,%" PRIu64, c->greatest, c->attaining);
            else
                buffer_char(out, ',');
            buffer_printf(out, ",%" PRIu64 ",%s\n", c->solved, is_final(c) ? "true" : "false");
        }
}

enum { COUNT, HARDNESS, ATTAINING, PARTS, PART_ROOM = 48 };

/* One of a cell's three figures, with `at_least` before it if it is only a bound. */
static int cell_part(const cell *c, int part, const char *at_least, char *text) {
    bool exact = part == COUNT ? c->count_final : is_final(c);
    uint64_t value = part == COUNT      ? c->count
                     : part == HARDNESS ? (uint64_t)c->greatest
                                        : c->attaining;
    if (!c->count)
        return snprintf(text, PART_ROOM, "%s", "");
    if (!value || (part == ATTAINING && !exact))
        return snprintf(text, PART_ROOM, "?");
    return snprintf(text, PART_ROOM, "%s%" PRIu64, exact ? "" : at_least, value);
}

static void as_text(buffer *out, const table *t, const survey *s) {
    static const char *const LABELS[PARTS] = {"formulas", "max hardness", "attained by"};
    int widths[CATALOG_MAX_CLAUSES + 1] = {0};
    char text[PART_ROOM];
    if (!t->columns)
        return;
    buffer_printf(out, "%-16s m =", CLASS_NAMES[s->filter->class]);
    for (uint64_t rest = t->columns; rest; rest &= rest - 1) {
        int m = lowest_bit(rest) + 1;
        widths[m] = 4;
        for (int i = 0; i < PARTS * (CATALOG_MAX_VARIABLES + 1); i++) {
            int width = 2 + cell_part(&t->cells[i / PARTS][m], i % PARTS, ">=", text);
            widths[m] = width > widths[m] ? width : widths[m];
        }
        buffer_printf(out, "%*d", widths[m], m);
    }
    buffer_char(out, '\n');
    for (uint64_t rows = t->rows; rows; rows &= rows - 1)
        for (int n = lowest_bit(rows), part = 0; part < PARTS; part++) {
            snprintf(text, sizeof text, "n = %d", n);
            buffer_printf(out, "%s%-8s%-12s", part ? "" : "\n", part ? "" : text, LABELS[part]);
            for (uint64_t rest = t->columns; rest; rest &= rest - 1) {
                cell_part(&t->cells[n][lowest_bit(rest) + 1], part, ">=", text);
                buffer_printf(out, "%*s", widths[lowest_bit(rest) + 1], text);
            }
            while (out->size && out->data[out->size - 1] == ' ')
                out->size--;
            buffer_char(out, '\n');
        }
}

static void latex_grid(buffer *out, const table *t, uint64_t columns) {
    char parts[PARTS][PART_ROOM];
    buffer_printf(out, "\\begin{tabular}{|l|*{%d}{l}|}\n\\hline\n$n \\backslash m$",
                  count_bits(columns));
    for (uint64_t rest = columns; rest; rest &= rest - 1)
        buffer_printf(out, " & %d", lowest_bit(rest) + 1);
    buffer_text(out, " \\\\\n\\hline\n");
    for (int n = lowest_bit(t->rows); t->rows >> n; n++) {
        buffer_int(out, n);
        for (uint64_t rest = columns; rest; rest &= rest - 1) {
            const cell *c = &t->cells[n][lowest_bit(rest) + 1];
            for (int part = 0; part < PARTS; part++)
                cell_part(c, part, "{\\scriptscriptstyle\\geq}", parts[part]);
            buffer_text(out, " & ");
            if (c->count)
                buffer_printf(out, "$%s^{%s}_{%s}$", parts[HARDNESS], parts[COUNT],
                              parts[ATTAINING]);
        }
        buffer_text(out, " \\\\\n");
    }
    buffer_text(out, "\\hline\n\\end{tabular}\n");
}

static void as_latex(buffer *out, const table *t, const survey *s) {
    latex_begin(out);
    if (t->columns) {
        buffer_text(out, "\\renewcommand{\\arraystretch}{1.4}\n");
        latex_begin_fit(out);
        latex_grid(out, t, t->columns | s->complete_levels);
        latex_end_fit(out);
        buffer_text(out, "\\par\\medskip\nValues of $h(\\mathrm{");
        for (const char *c = CLASS_NAMES[s->filter->class]; *c; c++)
            buffer_char(out, (char)toupper(*c));
        buffer_printf(
            out,
            "}(n,m))$%s. The superscript counts the formulas up to isomorphism,\n"
            "the subscript those that attain the greatest hardness.\n%s",
            filter_keeps_cells_whole(s->filter) ? "" : ", over the filtered formulas only",
            t->all_final && !(t->columns & s->missing_levels)
                ? ""
                : "The table is incomplete: $\\geq$ marks a lower bound, and an empty cell\n"
                  "may be one that is not generated yet.\n");
    } else {
        buffer_text(out, "No formula matches.\n");
    }
    latex_end(out);
}

void print_table(buffer *out, table_format format, const survey *s) {
    table t = {0};
    fill(&t, s);
    (format == TABLE_TEXT ? as_text : format == TABLE_CSV ? as_csv : as_latex)(out, &t, s);
}
