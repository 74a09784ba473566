#include "catalog/formats/parse.h"

#include "catalog/formula/id.h"

static const char BETWEEN_CUBES[] = ",;\"'[]{}";

static bool is_cube(token t) {
    for (size_t i = 0; i < t.length; i++)
        if (t.text[i] != '0' && t.text[i] != '1' && t.text[i] != '*')
            return false;
    return true;
}

/* The next cube of the line, which may end in a comment. */
static bool next_cube(scanner *s, token *t) {
    if (!scanner_token(s, BETWEEN_CUBES, t))
        return false;
    if (*t->text != '#')
        return true;
    s->at = t->text;
    return false;
}

/* Tells cubes from DIMACS without a header. No DIMACS number has a star or a leading zero, and no
 * DIMACS text lacks a lone 0. */
static bool detect_cubes(scanner s, bool *cubes, failure *why) {
    bool all_cubes = true, lone_zero = false;
    size_t count = 0;
    token t, first = {"", 0}, last = first;
    *cubes = true;
    while (scanner_find_content(&s))
        for (; next_cube(&s, &t); last = t) {
            if (is_cube(t) && (memchr(t.text, '*', t.length) || (t.length > 1 && *t.text == '0')))
                return true;
            first = count++ ? first : t;
            all_cubes &= is_cube(t) && t.length == first.length;
            lone_zero |= token_is(t, "0");
        }
    if (count == 2 && token_is(first, "1") && token_is(last, "0"))
        return refuse(why,
                      "'1 0' is one clause in DIMACS and two as cubes: add a 'p cnf 1 1' line, "
                      "or write the cubes as '0 1'");
    *cubes = all_cubes && (!lone_zero || (count == 2 && token_is(last, "1")));
    return true;
}

/* Several cubes on the first line, with no comma or bracket to go on, make each line a formula. */
static bool is_formula_per_line(scanner s) {
    token t;
    const char *start = s.at, *after = s.at;
    int count = 0;
    for (; next_cube(&s, &t); count++)
        after = s.at;
    bool continued = memchr(after, ',', (size_t)(s.at - after)) || *start == '[' || *start == '{';
    return count > 1 && !continued;
}

bool parser_start(parser *p, buffer *text, failure *why) {
    *p = (parser){.scanner = scanner_over(text)};
    if (!scanner_find_content(&p->scanner))
        return refuse(why, "it has no clauses");
    scanner ahead = p->scanner;
    token first;
    bool cubes = false;
    scanner_token(&ahead, "", &first);
    if (id_has_shape(first.text, first.length))
        p->syntax = SYNTAX_IDS;
    else if (!token_is(first, "p") && !detect_cubes(p->scanner, &cubes, why))
        return false;
    if (cubes)
        p->syntax = is_formula_per_line(p->scanner) ? SYNTAX_CUBE_LINES : SYNTAX_CUBES;
    return true;
}

bool parser_has_more(parser *p) {
    return scanner_find_content(&p->scanner);
}

static bool parse_cubes(parser *p, input *in, failure *why) {
    input_draft d = draft_begin(in);
    do {
        for (token t; next_cube(&p->scanner, &t);) {
            if (!is_cube(t))
                return refuse(why, "line %d: '%.*s' is not a cube of 0, 1 and *", p->scanner.line,
                              TOKEN_SHOWN(t));
            if (!draft_add_cube(&d, t.text, t.length, p->scanner.line, why))
                return false;
        }
    } while (p->syntax == SYNTAX_CUBES && parser_has_more(p));
    return draft_finish(&d, why);
}

void parser_print_place(buffer *out, parser *p) {
    if (p->count > 1 || parser_has_more(p))
        buffer_printf(out, ":%d", p->line);
}

bool parser_next(parser *p, input *in, failure *why) {
    parser_has_more(p);
    p->count++;
    p->line = p->scanner.line;
    if (p->syntax == SYNTAX_DIMACS)
        return parse_dimacs(&p->scanner, in, why);
    if (p->syntax != SYNTAX_IDS)
        return parse_cubes(p, in, why);
    token t;
    scanner_token(&p->scanner, "", &t);
    if (!id_parse(t.text, t.length, &in->formula, why))
        return refuse(why, "line %d: %s", p->scanner.line, why->message);
    input_use_plain_names(in);
    return true;
}
