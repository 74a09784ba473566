#include "catalog/formats/input.h"

#include <assert.h>
#include <inttypes.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void input_use_plain_names(input *in) {
    for (int v = 0; v < MAX_VARIABLES; v++)
        in->names[v] = v + 1;
    for (int i = 0; i < in->formula.m; i++) {
        in->numbers[i] = i + 1;
        in->lines[i] = 1;
    }
    in->written = in->formula.m;
    in->has_words = false;
    in->warning[0] = '\0';
}

int input_variable(const input *in, int64_t name) {
    for (int v = 0; v < in->formula.n; v++)
        if (in->names[v] == name)
            return v;
    return -1;
}

int input_clause(const input *in, int64_t number) {
    /* A clause is never ahead of its number, and behind it only by the tautologies before it. */
    int i = number > in->formula.m ? in->formula.m - 1 : number < 1 ? -1 : (int)number - 1;
    while (i >= 0 && in->numbers[i] > number)
        i--;
    return i >= 0 && in->numbers[i] == number ? i : -1;
}

void input_warn(input *in, const char *format, ...) {
    char text[sizeof in->warning];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    size_t used = strlen(in->warning);
    if (snprintf(in->warning + used, sizeof text - used, "%s%s", used ? "; " : "", text) < 0)
        in->warning[used] = '\0';
}

input_draft draft_begin(input *in) {
    in->formula.n = in->formula.m = in->written = 0;
    in->has_words = false;
    in->warning[0] = '\0';
    return (input_draft){.in = in};
}

bool draft_add_literal(input_draft *d, int64_t literal, int line, failure *why) {
    input *in = d->in;
    int64_t name = literal < 0 ? -literal : literal;
    assert(literal != 0);
    if (name > INT_MAX)
        return refuse(why, "line %d: the variable %" PRId64 " is too large", line, name);
    int v = input_variable(in, name);
    if (v < 0 && in->formula.n == MAX_VARIABLES)
        return refuse(why, "line %d: past the limit of %d variables", line, MAX_VARIABLES);
    if (v < 0) {
        v = in->formula.n++;
        in->names[v] = (int)name;
    }
    d->open = clause_with(d->open, v, literal < 0);
    if (!d->open_line)
        d->open_line = line;
    return true;
}

bool draft_end_clause(input_draft *d, int line, failure *why) {
    input *in = d->in;
    formula *f = &in->formula;
    int start = d->open_line ? d->open_line : line;
    if (in->written == MAX_CLAUSES)
        return refuse(why, "line %d: past the limit of %d clauses", start, MAX_CLAUSES);
    in->written++;
    if (d->open.pos & d->open.neg) {
        f->n = d->variables_before; /* forgets the variables that only this clause had */
        if (!d->tautologies++)
            d->first_dropped_line = start;
    } else {
        in->numbers[f->m] = in->written;
        in->lines[f->m] = start;
        f->clauses[f->m++] = d->open;
    }
    d->open = (clause){0, 0};
    d->open_line = 0;
    d->variables_before = f->n;
    return true;
}

bool draft_add_cube(input_draft *d, const char *cells, size_t width, int line, failure *why) {
    if (width > MAX_VARIABLES)
        return refuse(why, "line %d: a cube of %zu variables is past the limit of %d", line, width,
                      MAX_VARIABLES);
    if (d->in->written && (int)width != d->cube_width)
        return refuse(why, "line %d: the cube '%.*s' has %zu positions, but the first has %d", line,
                      (int)width, cells, width, d->cube_width);
    d->cube_width = (int)width;
    for (int name = 1; name <= d->cube_width; name++) {
        char cell = cells[name - 1];
        assert(cell == '0' || cell == '1' || cell == '*');
        if (cell != '*' && !draft_add_literal(d, cell == '0' ? name : -name, line, why))
            return false;
    }
    return draft_end_clause(d, line, why);
}

/* Variables were numbered as they came; users expect them in the order of their names. */
static void sort_variables(input *in) {
    int rank[MAX_VARIABLES] = {0}, names[MAX_VARIABLES];
    formula *f = &in->formula;
    memcpy(names, in->names, (size_t)f->n * sizeof *names);
    for (int v = 0; v < f->n; v++) {
        for (int w = 0; w < f->n; w++)
            rank[v] += names[w] < names[v];
        in->names[rank[v]] = names[v];
    }
    for (int i = 0; i < f->m; i++) {
        clause old = f->clauses[i], sorted = {0, 0};
        for (uint64_t rest = clause_variables(old); rest; rest &= rest - 1) {
            int v = lowest_bit(rest);
            sorted = clause_with(sorted, rank[v], old.neg & bit_at(v));
        }
        f->clauses[i] = sorted;
    }
}

bool draft_finish(input_draft *d, failure *why) {
    assert(!d->open_line);
    if (!d->in->formula.m && d->tautologies)
        return refuse(why, "it has no clauses but tautologies, so the formula is satisfiable");
    if (!d->in->formula.m)
        return refuse(why, "it has no clauses");
    sort_variables(d->in);
    if (d->tautologies == 1)
        input_warn(d->in, "line %d: a tautology is dropped, as it is always true",
                   d->first_dropped_line);
    else if (d->tautologies)
        input_warn(d->in,
                   "line %d: a tautology is dropped, as it is always true, and so %s %d more",
                   d->first_dropped_line, d->tautologies == 2 ? "is" : "are", d->tautologies - 1);
    return true;
}
