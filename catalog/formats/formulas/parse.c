#include "catalog/formats/formulas/parse.h"

#include "catalog/formats/formulas/conquer.h"
#include "catalog/formats/formulas/cubes_or_dimacs.h"
#include "catalog/formats/formulas/dimacs.h"
#include "catalog/formats/formulas/foreign.h"
#include "catalog/formats/formulas/ids.h"
#include "catalog/formats/formulas/named.h"
#include "catalog/formats/formulas/pla.h"

/* From the notations that announce themselves to those that only the whole text gives away. */
static bool pick_notation(parser *p, const char *name, failure *why) {
    scanner *s = &p->scanner;
    /* These come before comments are skipped, as they may start with a word such as "clauses". */
    if (!foreign_allows_language(*s, why))
        return false;
    if (table_detect(s, &p->table)) {
        p->notation = NOTATION_TABLE;
        return true;
    }
    if (named_detect(*s)) {
        p->notation = NOTATION_NAMED;
        return true;
    }
    if (lists_detect(s)) {
        p->notation = NOTATION_LISTS;
        p->lists = lists_over(s);
        return true;
    }
    bool has_lines = scanner_find_line(s);
    if (!scanner_find_content(s))
        return !has_lines ||
               refuse(why,
                      "it has no clauses, as each line is a comment: it starts with c, # or //");
    if (!foreign_allows_start(*s, why))
        return false;
    if (conquer_detect(s)) {
        p->notation = NOTATION_CONQUER;
    } else if (dimacs_at_header(*s)) {
        p->notation = NOTATION_DIMACS;
    } else if (ids_detect(*s)) {
        p->notation = NOTATION_IDS;
    } else if (pla_detect(*s)) {
        p->notation = NOTATION_PLA;
    } else {
        if (!cubes_detect(*s, &p->cubes, why))
            return false;
        p->notation = p->cubes.arrangement == NO_CUBES ? NOTATION_DIMACS : NOTATION_CUBES;
        return p->notation == NOTATION_CUBES || foreign_allows_bare_dimacs(*s, name, why);
    }
    return true;
}

bool parser_start(parser *p, const char *name, buffer *text, failure *why) {
    *p = (parser){.failed = true};
    if (!text_normalise(text, why))
        return false;
    p->scanner = scanner_over(text);
    p->failed = !pick_notation(p, name, why);
    return !p->failed && (parser_has_more(p) || refuse(why, "it has no clauses"));
}

bool parser_has_more(parser *p) {
    if (p->failed)
        return false;
    switch (p->notation) {
    case NOTATION_LISTS:
        return lists_find_next(&p->lists);
    case NOTATION_NAMED:
        return named_find_next(&p->scanner);
    case NOTATION_TABLE:
        return table_find_next(&p->scanner);
    case NOTATION_IDS:
        return ids_find_next(&p->scanner);
    case NOTATION_CUBES:
        return find_words(&p->scanner);
    default:
        return scanner_find_content(&p->scanner);
    }
}

static bool read_next(parser *p, input *in, failure *why) {
    bool *untested = p->defer_id_test ? &p->id_is_untested : NULL;
    p->id_is_untested = false;
    switch (p->notation) {
    case NOTATION_CUBES:
        return cubes_read(&p->scanner, p->cubes, in, why);
    case NOTATION_IDS:
        return ids_read(&p->scanner, in, untested, why);
    case NOTATION_CONQUER:
        return conquer_read(&p->scanner, in, why);
    case NOTATION_NAMED:
        return named_read(&p->scanner, in, why);
    case NOTATION_PLA:
        return pla_read(&p->scanner, in, why);
    case NOTATION_LISTS:
        return lists_read(&p->lists, in, why);
    case NOTATION_TABLE:
        return table_read(&p->scanner, p->table, in, untested, why);
    default:
        return dimacs_read(&p->scanner, in, why);
    }
}

bool parser_next(parser *p, input *in, failure *why) {
    if (!parser_has_more(p))
        return refuse(why, "it has no more formulas");
    p->on_line = p->scanner.line == p->line ? p->on_line + 1 : 1;
    p->line = p->scanner.line;
    p->count++;
    p->failed = !read_next(p, in, why);
    return !p->failed;
}

void parser_print_place(buffer *out, parser *p) {
    bool more = parser_has_more(p);
    if (p->count == 1 && !more)
        return;
    buffer_char(out, ':');
    buffer_int(out, p->line);
    bool shares_lines = p->notation == NOTATION_LISTS || p->notation == NOTATION_NAMED;
    if (shares_lines && (p->on_line > 1 || (more && p->scanner.line == p->line)))
        buffer_printf(out, "#%d", p->on_line);
}
