#include "catalog/formats/proofs/parse_proof.h"

#include "catalog/formats/proofs/chains.h"
#include "catalog/formats/proofs/lrat.h"
#include "catalog/formats/proofs/proof_json.h"
#include "catalog/formats/proofs/proof_text.h"
#include "catalog/formats/proofs/tracecheck.h"

#define FROM_DRAT "`drat-trim FORMULA PROOF -L proof.lrat` converts it to LRAT"

/* Each of its lines starts with the byte a or d and ends with a zero byte. UTF-16 has more zeros.
 */
static bool is_binary_proof(const buffer *bytes) {
    return bytes->size >= 2 && (bytes->data[0] == 'a' || bytes->data[0] == 'd') &&
           !bytes->data[bytes->size - 1] && (bytes->size == 2 || bytes->data[1]);
}

/* Every line is a clause, maybe after a d, so it has one 0 where TraceCheck and LRAT have two. */
static bool is_drat(scanner s) {
    int64_t number = 1;
    bool lacks_ids = false;
    while (scanner_find_content(&s)) {
        int count = 0;
        lacks_ids |= scanner_accept(&s, "", "d");
        number = 1;
        for (token t; scanner_token(&s, "", &t); count++) {
            if (!number || !token_integer(t, &number))
                return false;
            lacks_ids |= !count && number <= 0;
        }
        if (number)
            return false;
    }
    return lacks_ids;
}

/* Proofs that their first word gives away. Some of these words would pass for comments. */
static bool allows_first_word(scanner s, failure *why) {
    static const char *const FORMATS[][2] = {{"cl:", "a zChaff trace"},
                                             {"var:", "a zChaff trace"},
                                             {"conf:", "a zChaff trace"},
                                             {"%rup", "RUP with a %RUP header"},
                                             {"pseudo-boolean", "a VeriPB proof"},
                                             {"(assume", "an Alethe proof"},
                                             {"(check", "an LFSC proof"},
                                             {"cnf(", "a TSTP derivation"},
                                             {"fof(", "a TSTP derivation"}};
    scanner content = s;
    token first = {"", 0}, after_comments = first;
    if (scanner_find_line(&s))
        scanner_token(&s, "", &first);
    if (scanner_find_content(&content))
        scanner_token(&content, "", &after_comments);
    for (size_t k = 0; k < sizeof FORMATS / sizeof *FORMATS; k++)
        if (token_starts_with(first, FORMATS[k][0]) ||
            token_starts_with(after_comments, FORMATS[k][0]))
            return refuse(why,
                          "it is %s, which is not read; have a solver write LRAT or TraceCheck",
                          FORMATS[k][1]);
    return true;
}

/* For a text that is no valid proof: replaces the cause if it is in another format altogether. */
static bool refuse_by_format(scanner s, const char *name, failure *why) {
    scanner first = s;
    scanner_find_content(&first);
    if (scanner_accept(&first, "", "p"))
        return refuse(why, "it is a formula, not a proof; `hitcat check` takes the formula first");
    if (scanner_accept(&first, "", "o"))
        return refuse(why, "it is FRAT, which is not read; `frat-rs elab` converts it to LRAT");
    if (scanner_accept(&first, "", "digraph") || (first.at < first.end && *first.at == '\\'))
        return refuse(why, "it is a picture or a document, which is not read; write the proof with "
                           "--format tracecheck");
    if (is_drat(s) || name_has_extension(name, "drat") || name_has_extension(name, "drup"))
        return refuse(why, "it is DRAT, which names no premises and is not read; " FROM_DRAT);
    return false;
}

/* A proof without deletions, axioms and stars is spelt alike in TraceCheck and LRAT. Then it is
 * valid if it is so by either's rules, but a weakening passes only in a file that is named LRAT. */
static bool verify_numbers(const written_proof *p, const char *name, proof_report *report,
                           failure *why) {
    bool deletes = false, may_be_lrat = true, marked_lrat = name_has_extension(name, "lrat");
    for (size_t i = 0; i < p->lines.count; i++) {
        const proof_line *l = &p->lines.items[i];
        deletes |= l->is_deletion;
        may_be_lrat &= l->is_deletion || (l->stated && (l->count || l->clause.pos & l->clause.neg));
    }
    for (size_t k = 0; k < p->premises.count; k++)
        marked_lrat |= p->premises.items[k] < 0; /* only LRAT has RAT steps */
    if (deletes)
        return lrat_verify(p, report, why);
    if (chains_verify(p, report, why))
        return true;
    if (may_be_lrat && marked_lrat)
        return lrat_verify(p, report, why);
    failure unwanted;
    if (!may_be_lrat || !lrat_verify(p, report, &unwanted))
        return false;
    return !*report->warning ||
           refuse(why, "%s (read as TraceCheck; LRAT allows weakening, in a file named *.lrat)",
                  why->message);
}

bool proof_verify(const input *in, const char *name, buffer *text, proof_report *report,
                  failure *why) {
    *report = (proof_report){0};
    if (is_binary_proof(text))
        return refuse(why,
                      "it is binary DRAT or binary LRAT, which are not read; for DRAT, " FROM_DRAT
                      ", and for LRAT, give the solver --no-binary");
    if (!text_normalise(text, why))
        return false;
    scanner s = scanner_over(text);
    if (!allows_first_word(s, why))
        return false;
    written_proof p = {.in = in};
    bool is_json = proof_json_detect(s), is_text = !is_json && proof_text_detect(s);
    p.cut_short = !(is_json ? proof_json_read : is_text ? proof_text_read : tracecheck_read)(s, &p);
    bool ok;
    if (p.lines.failed || p.premises.failed)
        ok = out_of_memory(why);
    else if (is_json || is_text)
        ok = chains_verify(&p, report, why);
    else
        ok = verify_numbers(&p, name, report, why) || refuse_by_format(s, name, why);
    proof_free(&p);
    return ok;
}
