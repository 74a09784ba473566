#include "catalog/formats/proofs/proof_text.h"

bool proof_text_detect(scanner s) {
    token number, clause_start;
    return scanner_find_content(&s) && scanner_token(&s, "", &number) &&
           scanner_token(&s, "", &clause_start) && *clause_start.text == '{';
}

static bool take_number(scanner *s, int64_t *value) {
    token t;
    return scanner_token(s, ",", &t) && token_integer(t, value) && *value;
}

static bool read_clause(scanner *s, written_proof *p, proof_line *l) {
    scanner_skip_blanks(s);
    if (s->at == s->end || *s->at != '{')
        return false;
    const char *start = ++s->at;
    token rest = scanner_rest_of_line(s);
    const char *close = memchr(start, '}', rest.length);
    if (!close)
        return false;
    s->at = close + 1;
    scanner literals = scanner_over_token((token){start, (size_t)(close - start)}, s->line);
    for (token t; scanner_token(&literals, ",", &t);) {
        int64_t literal;
        if (!token_integer(t, &literal) || !literal)
            return false;
        proof_add_literal(p, l, literal);
    }
    return true;
}

static bool read_derivation(scanner *s, written_proof *p, proof_line *l) {
    int64_t left, right;
    if (!scanner_accept(s, ",", "from") || !take_number(s, &left) ||
        !scanner_accept(s, ",", "and") || !take_number(s, &right) ||
        (scanner_accept(s, ",", "on") && !take_number(s, &l->pivot)))
        return false;
    proof_add_premise(p, l, left);
    proof_add_premise(p, l, right);
    return true;
}

bool proof_text_read(scanner s, written_proof *p) {
    while (scanner_find_content(&s)) {
        proof_line l = proof_begin_line(p, s.line);
        token rest;
        if (!take_number(&s, &l.id) || !read_clause(&s, p, &l) ||
            !(scanner_accept(&s, ",", "axiom") || read_derivation(&s, p, &l)) ||
            (scanner_token(&s, ",", &rest) && !token_is(rest, "used") && *rest.text != '#'))
            return proof_complain(
                p, l.line,
                "it is neither 'N {LITERALS} axiom' nor 'N {LITERALS} from A and B on VARIABLE'");
        scanner_rest_of_line(&s); /* ", used 2 times" claims nothing that matters */
        proof_end_line(p, &l);
    }
    return true;
}
