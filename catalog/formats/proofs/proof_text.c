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

/* A number, or one of the formula's words with or without a minus. */
static bool to_literal(const input *in, token t, int64_t *literal) {
    bool negative = *t.text == '-';
    size_t length = t.length - negative;
    for (int v = 0; in->has_words && v < in->formula.n; v++)
        if (strlen(in->words[v]) == length && !memcmp(in->words[v], t.text + negative, length)) {
            *literal = negative ? -in->names[v] : in->names[v];
            return true;
        }
    return token_integer(t, literal) && *literal;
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
        if (!to_literal(p->in, t, &literal))
            return false;
        proof_add_literal(p, l, literal);
    }
    return true;
}

static bool read_derivation(scanner *s, written_proof *p, proof_line *l) {
    int64_t left, right;
    token pivot;
    if (!scanner_accept(s, ",", "from") || !take_number(s, &left) ||
        !scanner_accept(s, ",", "and") || !take_number(s, &right) ||
        (scanner_accept(s, ",", "on") &&
         !(scanner_token(s, ",", &pivot) && to_literal(p->in, pivot, &l->pivot))))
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
