#include "catalog/formats/formulas/print.h"

void print_literals(buffer *out, clause c, const int *names, char between) {
    for (uint64_t rest = clause_variables(c); rest;) {
        int v = lowest_bit(rest), name = variable_name(names, v);
        buffer_int(out, clause_negates(c, v) ? -name : name);
        rest &= rest - 1;
        if (rest)
            buffer_char(out, between);
    }
}

void spell_variable(buffer *out, const input *in, int v) {
    if (in && in->has_words)
        buffer_text(out, in->words[v]);
    else
        buffer_int(out, in ? in->names[v] : v + 1);
}

void spell_literals(buffer *out, const input *in, clause c) {
    for (uint64_t rest = clause_variables(c); rest; rest &= rest - 1) {
        buffer_text(out, rest == clause_variables(c) ? "" : " ");
        buffer_text(out, clause_negates(c, lowest_bit(rest)) ? "-" : "");
        spell_variable(out, in, lowest_bit(rest));
    }
}

void spell_clause(buffer *out, const input *in, clause c) {
    buffer_char(out, '{');
    spell_literals(out, in, c);
    buffer_char(out, '}');
}

int spelt_width(const char *text) {
    int characters = 0;
    for (; *text; text++)
        characters += (*text & 0xc0) != 0x80;
    return characters;
}

int variable_width(const input *in, int v) {
    return in && in->has_words ? spelt_width(in->words[v])
                               : decimal_width((uint64_t)variable_name(in ? in->names : NULL, v));
}

void print_json_words(buffer *out, const input *in) {
    if (!in->has_words)
        return;
    buffer_text(out, ",\"names\":[");
    for (int v = 0; v < in->formula.n; v++)
        buffer_printf(out, "%s\"%s\"", v ? "," : "", in->words[v]);
    buffer_char(out, ']');
}

void print_json_clauses(buffer *out, const formula *f, const int *names) {
    buffer_char(out, '[');
    for (int i = 0; i < f->m; i++) {
        buffer_text(out, i ? ",[" : "[");
        print_literals(out, f->clauses[i], names, ',');
        buffer_char(out, ']');
    }
    buffer_char(out, ']');
}

void print_dimacs(buffer *out, const formula *f) {
    buffer_printf(out, "p cnf %d %d\n", f->n, f->m);
    for (int i = 0; i < f->m; i++) {
        print_literals(out, f->clauses[i], NULL, ' ');
        buffer_text(out, clause_size(f->clauses[i]) ? " 0\n" : "0\n");
    }
}

void print_input_as_dimacs(buffer *out, const input *in) {
    const formula *f = &in->formula;
    int first = f->n ? in->names[0] : 1;
    for (int v = 0; in->has_words && v < f->n; v++)
        buffer_printf(out, "c %d is %s\n", in->names[v], in->words[v]);
    buffer_printf(out, "p cnf %d %d\n", f->n ? in->names[f->n - 1] : in->written > f->m,
                  in->written);
    for (int number = 1; number <= in->written; number++) {
        int i = input_clause(in, number);
        if (i < 0)
            buffer_printf(out, "%d %d", first, -first);
        else
            print_literals(out, f->clauses[i], in->names, ' ');
        buffer_text(out, i < 0 || clause_size(f->clauses[i]) ? " 0\n" : "0\n");
    }
}

static void print_sympy_clause(buffer *out, const input *in, clause c) {
    buffer_text(out, clause_size(c) ? "Or(" : "False");
    for (uint64_t rest = clause_variables(c); rest; rest &= rest - 1) {
        int v = lowest_bit(rest);
        buffer_printf(out, "%s%s", clause_negates(c, v) ? "Not(" : "", in->has_words ? "" : "x");
        spell_variable(out, in, v);
        buffer_printf(out, "%s%s", clause_negates(c, v) ? ")" : "", rest == bit_at(v) ? ")" : ", ");
    }
}

void print_input_as_sympy(buffer *out, const input *in) {
    const char *any = in->has_words && in->formula.n ? in->words[0] : "x";
    for (int number = 1; number <= in->written; number++) {
        int i = input_clause(in, number);
        buffer_text(out, number == 1 ? "And(" : ", ");
        if (i < 0)
            buffer_printf(out, "Or(%s, Not(%s))", any, any);
        else
            print_sympy_clause(out, in, in->formula.clauses[i]);
    }
    buffer_text(out, ")\n");
}

/* 0 for a positive literal, 1 for a negative one, 2 for none. */
static int cell(clause c, int v) {
    return c.pos >> v & 1 ? 0 : c.neg >> v & 1 ? 1 : 2;
}

void print_cubes(buffer *out, const formula *f) {
    for (int i = 0; i < f->m; i++) {
        buffer_text(out, i ? " " : "");
        for (int v = 0; v < (f->n ? f->n : 1); v++)
            buffer_char(out, "01*"[cell(f->clauses[i], v)]);
    }
}

void print_matrix(buffer *out, const formula *f, const input *in) {
    int width = 0;
    for (int v = 0; v < f->n; v++)
        width = variable_width(in, v) > width ? variable_width(in, v) : width;
    for (int v = 0; v < f->n; v++) {
        buffer_printf(out, "  %*s", width - variable_width(in, v), "");
        spell_variable(out, in, v);
        buffer_text(out, " |");
        for (int i = 0; i < f->m; i++) {
            buffer_char(out, ' ');
            buffer_char(out, "+- "[cell(f->clauses[i], v)]);
        }
        buffer_text(out, " |\n");
    }
    if (!f->n)
        buffer_text(out, "  (the empty clause)\n");
}

void print_latex_matrix(buffer *out, const formula *f) {
    static const char *const SIGNS[] = {"$+$", "$-$", ""};
    if (!f->n) {
        buffer_text(out, "$\\{\\bot\\}$\n");
        return;
    }
    buffer_printf(
        out, "\\begin{tabular}{|@{\\hspace{0.4em}}*{%d}{c@{\\hspace{0.4em}}}|}\n\\hline\n", f->m);
    for (int v = 0; v < f->n; v++)
        for (int i = 0; i < f->m; i++) {
            buffer_text(out, SIGNS[cell(f->clauses[i], v)]);
            buffer_text(out, i + 1 < f->m ? " & " : " \\\\\n");
        }
    buffer_text(out, "\\hline\n\\end{tabular}\n");
}

/* The length of the well-formed UTF-8 sequence of several bytes at `c`, or 0. */
static size_t sequence_length(const unsigned char *c) {
    /* By its first byte; the ranges are those of RFC 3629. */
    size_t length = *c >= 0xf5 ? 0 : *c >= 0xf0 ? 4 : *c >= 0xe0 ? 3 : *c >= 0xc2 ? 2 : 0;
    for (size_t i = 1; i < length; i++)
        if ((c[i] & 0xc0) != 0x80)
            return 0;
    bool overlong = (*c == 0xe0 && c[1] < 0xa0) || (*c == 0xf0 && c[1] < 0x90);
    bool unassignable = (*c == 0xed && c[1] >= 0xa0) || (*c == 0xf4 && c[1] >= 0x90);
    return overlong || unassignable ? 0 : length;
}

void print_json_string(buffer *out, const char *text) {
    buffer_char(out, '"');
    for (const unsigned char *c = (const unsigned char *)text; *c;) {
        size_t length = *c < 0x80 ? 1 : sequence_length(c);
        if (!length || *c < ' ')
            buffer_printf(out, "\\u%04x", length ? *c : 0xfffd);
        else if (*c == '"' || *c == '\\')
            buffer_printf(out, "\\%c", *c);
        else
            buffer_add(out, c, length);
        c += length ? length : 1;
    }
    buffer_char(out, '"');
}
