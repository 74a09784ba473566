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
    input_draft draft;
    int last_line; /* of the last literal */
} reader;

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

static bool read_line(reader *r, failure *why) {
    int64_t literal;
    for (token t; scanner_token(r->scanner, "", &t);) {
        if (!r->draft.open_line && (token_is(t, "c") || *t.text == '#')) {
            r->scanner->at = t.text;
            return true;
        }
        if (!token_integer(t, &literal))
            return refuse(why, "line %d: '%.*s' is not a literal", r->scanner->line,
                          TOKEN_SHOWN(t));
        r->last_line = r->scanner->line;
        if (!(literal ? draft_add_literal(&r->draft, literal, r->last_line, why)
                      : draft_end_clause(&r->draft, r->last_line, why)))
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

static bool finish(reader *r, failure *why) {
    input *in = r->in;
    int open_line = r->draft.open_line;
    if (open_line && open_line != r->last_line && !r->has_header)
        return refuse(why, "line %d: no 0 ends the clause that starts here", open_line);
    if (open_line)
        input_warn(in, "the last clause lacks its closing 0");
    if (open_line && !draft_end_clause(&r->draft, open_line, why))
        return false;
    if (in->written < r->clauses)
        return refuse(why, "the header promises %" PRId64 " clauses and the file has %d",
                      r->clauses, in->written);
    if (!draft_finish(&r->draft, why))
        return false;
    int n = in->formula.n;
    if (r->has_header && in->written > r->clauses)
        input_warn(in, "the header promises %" PRId64 " clauses and the file has %d", r->clauses,
                   in->written);
    if (r->has_header && n && in->names[n - 1] > r->variables)
        input_warn(in, "the header promises %" PRId64 " variables and the file uses %d",
                   r->variables, in->names[n - 1]);
    return true;
}

bool parse_dimacs(scanner *s, input *in, failure *why) {
    reader r = {.scanner = s, .in = in, .draft = draft_begin(in)};
    if (scanner_find_content(s) && at_header(s) && !read_header(&r, why))
        return false;
    while (scanner_find_content(s) && !at_header(s))
        if (!(*s->at == '%' ? skip_trailer(s, why) : read_line(&r, why)))
            return false;
    if (!r.has_header && s->at < s->end)
        return refuse(why, "line %d: the header comes after clauses", s->line);
    return finish(&r, why);
}
