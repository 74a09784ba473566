/* The DIMACS reader. */
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>

#include "catalog/formats/parse.h"

typedef struct {
    scanner *scanner;
    input *in;
    bool has_header;
    int64_t variables, clauses; /* as promised */
    clause open;
    int open_line, last_line; /* of the unfinished clause's first and last literal; 0 if none */
} reader;

static void warn(input *in, const char *text) {
    size_t used = strlen(in->warning);
    snprintf(in->warning + used, sizeof in->warning - used, "%s%s", used ? "; " : "", text);
}

static bool at_header(const scanner *s) {
    scanner ahead = *s;
    token t;
    return scanner_token(&ahead, "", &t) && token_is(t, "p");
}

static bool read_header(reader *r, failure *why) {
    token t[4];
    int line = r->scanner->line;
    for (int i = 0; i < 4; i++)
        scanner_token(r->scanner, "", &t[i]);
    scanner ahead = *r->scanner;
    if (!token_is(t[1], "cnf") || !token_integer(t[2], &r->variables) || r->variables < 0 ||
        !token_integer(t[3], &r->clauses) || r->clauses < 0 ||
        (scanner_find_content(&ahead) && ahead.line == line))
        return refuse(why, "line %d: the header is not 'p cnf VARIABLES CLAUSES'", line);
    r->has_header = true;
    return r->clauses <= MAX_CLAUSES ||
           refuse(why, "line %d: %" PRId64 " clauses are past the limit of %d", line, r->clauses,
                  MAX_CLAUSES);
}

static bool close_clause(reader *r, failure *why) {
    formula *f = &r->in->formula;
    int line = r->open_line ? r->open_line : r->scanner->line;
    if (f->m == MAX_CLAUSES)
        return refuse(why, "line %d: past the limit of %d clauses", line, MAX_CLAUSES);
    r->in->lines[f->m] = line;
    f->clauses[f->m++] = r->open;
    r->open = (clause){0, 0};
    r->open_line = 0;
    return true;
}

static bool add_literal(reader *r, int64_t literal, failure *why) {
    int line = r->scanner->line;
    int64_t name = literal < 0 ? -literal : literal;
    if (name > INT_MAX)
        return refuse(why, "line %d: the variable %" PRId64 " is too large", line, name);
    int v = input_variable(r->in, name);
    if (v < 0 && r->in->formula.n == MAX_VARIABLES)
        return refuse(why, "line %d: past the limit of %d variables", line, MAX_VARIABLES);
    if (v < 0) {
        v = r->in->formula.n++;
        r->in->names[v] = (int)name;
    }
    r->open = clause_with(r->open, v, literal < 0);
    r->open_line = r->open_line ? r->open_line : line;
    r->last_line = line;
    return !(r->open.pos & r->open.neg) ||
           refuse(why, "line %d: the clause is a tautology: it has both %d and -%d", line,
                  (int)name, (int)name);
}

static bool read_line(reader *r, failure *why) {
    int64_t literal;
    for (token t; scanner_token(r->scanner, "", &t);) {
        if (!r->open_line && (token_is(t, "c") || *t.text == '#')) {
            r->scanner->at = t.text;
            return true;
        }
        if (!token_integer(t, &literal))
            return refuse(why, "line %d: '%.*s' is not a literal", r->scanner->line,
                          TOKEN_SHOWN(t));
        if (!(literal ? add_literal(r, literal, why) : close_clause(r, why)))
            return false;
    }
    return true;
}

/* SATLIB's files end in "%" and "0". */
static bool skip_trailer(scanner *s, failure *why) {
    for (token t; scanner_find_content(s) && !at_header(s) && scanner_token(s, "", &t);)
        if (!token_is(t, "%") && !token_is(t, "0"))
            return refuse(why, "line %d: '%.*s' follows the closing %%", s->line, TOKEN_SHOWN(t));
    return true;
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
        clause old = f->clauses[i], c = {0, 0};
        for (uint64_t rest = clause_variables(old); rest; rest &= rest - 1)
            c = clause_with(c, rank[lowest_bit(rest)], old.neg & rest & -rest);
        f->clauses[i] = c;
    }
}

static bool finish(reader *r, failure *why) {
    input *in = r->in;
    char text[128];
    if (r->open_line && r->open_line != r->last_line && !r->has_header)
        return refuse(why, "line %d: no 0 ends the clause that starts here", r->open_line);
    if (r->open_line)
        warn(in, "the last clause lacks its closing 0");
    if (r->open_line && !close_clause(r, why))
        return false;
    int m = in->formula.m, n = in->formula.n;
    if (m < r->clauses)
        return refuse(why, "the header promises %" PRId64 " clauses and the file has %d",
                      r->clauses, m);
    if (!m)
        return refuse(why, "it has no clauses");
    sort_variables(in);
    if (r->has_header && m > r->clauses) {
        snprintf(text, sizeof text, "the header promises %" PRId64 " clauses and the file has %d",
                 r->clauses, m);
        warn(in, text);
    }
    if (r->has_header && n && in->names[n - 1] > r->variables) {
        snprintf(text, sizeof text,
                 "the header promises %" PRId64 " variables and the file uses %d", r->variables,
                 in->names[n - 1]);
        warn(in, text);
    }
    return true;
}

bool parse_dimacs(scanner *s, input *in, failure *why) {
    reader r = {.scanner = s, .in = in};
    if (scanner_find_content(s) && at_header(s) && !read_header(&r, why))
        return false;
    while (scanner_find_content(s) && !at_header(s))
        if (!(*s->at == '%' ? skip_trailer(s, why) : read_line(&r, why)))
            return false;
    if (!r.has_header && s->at < s->end)
        return refuse(why, "line %d: the header comes after clauses", s->line);
    return finish(&r, why);
}
