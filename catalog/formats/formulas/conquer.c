#include "catalog/formats/formulas/conquer.h"

bool conquer_detect(scanner *s) {
    scanner first = *s;
    if (scanner_accept(&first, "", "p") && !scanner_accept(&first, "", "inccnf"))
        return false;
    if (!scanner_find_content(&first))
        return false;
    for (scanner rest = first; scanner_find_content(&rest); scanner_rest_of_line(&rest))
        if (!scanner_accept(&rest, "", "a"))
            return false;
    *s = first;
    return true;
}

static bool read_cube(scanner *s, input_draft *d, failure *why) {
    int64_t literal;
    for (token t; scanner_token(s, "", &t);) {
        if (!token_integer(t, &literal))
            return refuse(why, "line %d: '%.*s' is not a literal", s->line, TOKEN_SHOWN(t));
        if (!literal)
            return draft_end_clause(d, s->line, why);
        if (!draft_add_literal(d, -literal, s->line, why))
            return false;
    }
    return refuse(why, "line %d: no 0 ends its cube; is the text cut off?", s->line);
}

bool conquer_read(scanner *s, input *in, failure *why) {
    input_draft d = draft_begin(in);
    while (scanner_find_content(s)) {
        if (!scanner_accept(s, "", "a"))
            return refuse(why, "line %d: it goes on after the 0 that ends its cube", s->line);
        if (!read_cube(s, &d, why))
            return false;
    }
    return draft_finish(&d, why);
}
