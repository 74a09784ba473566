#include "catalog/formats/proofs/proof_json.h"

#include "catalog/formats/nested.h"

typedef struct {
    lexer lexer;
    written_proof *proof;
    failure why;
} reader;

bool proof_json_detect(scanner s) {
    return scanner_find_content(&s) && (*s.at == '{' || *s.at == '[');
}

static symbol next(reader *r) {
    return lexer_next(&r->lexer, &r->why);
}

static bool to_number(reader *r, symbol s, int64_t *number) {
    return (symbol_integer(s, number) && *number) ||
           refuse_symbol(s, "a number other than 0", &r->why);
}

static bool read_numbers(reader *r, symbol open, proof_line *l,
                         void (*add)(written_proof *, proof_line *, int64_t)) {
    if (open.kind != SYMBOL_OPEN)
        return refuse_symbol(open, "a list of numbers", &r->why);
    for (symbol s; (s = next(r)).kind != SYMBOL_CLOSE;) {
        int64_t number = 0;
        if (!to_number(r, s, &number))
            return false;
        add(r->proof, l, number);
    }
    return true;
}

static bool read_line(reader *r, symbol open) {
    proof_line l = proof_begin_line(r->proof, open.line);
    symbol key;
    l.stated = false;
    if (open.kind != SYMBOL_OPEN)
        return refuse_symbol(open, "a line's record", &r->why);
    while ((key = next(r)).kind == SYMBOL_KEY) {
        symbol value = next(r);
        bool ok;
        l.stated |= token_is(key.text, "clause");
        if (token_is(key.text, "number"))
            ok = to_number(r, value, &l.id);
        else if (token_is(key.text, "clause"))
            ok = read_numbers(r, value, &l, proof_add_literal);
        else if (token_is(key.text, "premises"))
            ok = read_numbers(r, value, &l, proof_add_premise);
        else if (token_is(key.text, "pivot") && !symbol_is_null(value))
            ok = to_number(r, value, &l.pivot);
        else
            ok = lexer_skip_value(&r->lexer, value, &r->why);
        if (!ok)
            return false;
    }
    if (key.kind != SYMBOL_CLOSE)
        return refuse_symbol(key, "a field's name and a colon", &r->why);
    proof_end_line(r->proof, &l);
    return true;
}

static bool read_lines(reader *r) {
    for (symbol s; (s = next(r)).kind != SYMBOL_CLOSE;)
        if (!read_line(r, s))
            return false;
    return true;
}

static bool read_steps(reader *r, int line) {
    written_proof *p = r->proof;
    int64_t id = p->in->written;
    for (symbol s; (s = next(r)).kind != SYMBOL_CLOSE;) {
        proof_line l = proof_begin_line(p, s.line);
        l.id = ++id;
        l.stated = false;
        if (!read_numbers(r, s, &l, proof_add_premise))
            return false;
        proof_end_line(p, &l);
    }
    if (!p->lines.count) { /* without steps, it is the empty clause as an axiom */
        proof_line l = proof_begin_line(p, line);
        l.id = id + 1;
        proof_end_line(p, &l);
    }
    return true;
}

static bool read_record(reader *r) {
    symbol key = next(r);
    bool found = false;
    /* A listing of one formula has its record in a list. */
    while (key.kind == SYMBOL_OPEN)
        key = next(r);
    for (; key.kind == SYMBOL_KEY; key = next(r)) {
        symbol value = next(r);
        bool is_lines = token_is(key.text, "lines");
        bool is_proof = value.kind == SYMBOL_OPEN && (is_lines || token_is(key.text, "refutation"));
        if (is_proof && found)
            return refuse(&r->why, "line %d: the record has two proofs", key.line);
        found |= is_proof;
        if (!(!is_proof  ? lexer_skip_value(&r->lexer, value, &r->why)
              : is_lines ? read_lines(r)
                         : read_steps(r, key.line)))
            return false;
    }
    if (key.kind != SYMBOL_CLOSE)
        return refuse_symbol(key, "a field's name and a colon", &r->why);
    if (!found)
        return refuse(&r->why, "line %d: the record has no list \"lines\" or \"refutation\"",
                      key.line);
    while (key.kind == SYMBOL_CLOSE)
        key = next(r);
    return key.kind == SYMBOL_END || refuse_symbol(key, "the end after one proof", &r->why);
}

bool proof_json_read(scanner s, written_proof *p) {
    scanner_find_content(&s);
    reader r = {.lexer = lexer_over(&s), .proof = p};
    if (read_record(&r))
        return true;
    if (!p->bad_line) {
        p->bad_line = s.line;
        p->complaint = r.why;
    }
    return false;
}
