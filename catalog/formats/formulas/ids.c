#include "catalog/formats/formulas/ids.h"

#include "catalog/formula/canonical.h"
#include "catalog/formula/id.h"

static const char BETWEEN_IDS[] = ",;\"'";

bool ids_detect(scanner s) {
    token first;
    return scanner_token(&s, BETWEEN_IDS, &first) && id_has_shape(first.text, first.length);
}

bool ids_find_next(scanner *s) {
    return scanner_find_token(s, BETWEEN_IDS);
}

bool ids_read(scanner *s, input *in, bool *untested, failure *why) {
    token id;
    scanner_token(s, BETWEEN_IDS, &id);
    return ids_read_token(id, s->line, in, untested, why);
}

bool ids_read_token(token id, int line, input *in, bool *untested, failure *why) {
    if (!(untested ? id_unpack : id_parse)(id.text, id.length, &in->formula, why))
        return refuse_for_cause(why, "line %d: %s", line, why->message);
    if (untested)
        *untested = true;
    input_use_plain_names(in);
    return true;
}

static bool is_id_of(const formula *named, const formula *f) {
    formula set, canonical;
    if (formula_equal(named, f)) /* as in all that `query` and `dump` write */
        return true;
    formula_copy(&set, f);
    formula_drop_repeats(&set);
    return !formula_canonical(&set, &canonical, NULL, NULL) || formula_equal(named, &canonical);
}

void ids_compare(token id, input *in) {
    formula named;
    failure unwanted;
    if (id_has_shape(id.text, id.length) &&
        !(id_unpack(id.text, id.length, &named, &unwanted) && is_id_of(&named, &in->formula)))
        input_warn(in,
                   "line %d: the id '%.*s' is not that of the clauses beside it, which are read",
                   in->lines[0], TOKEN_SHOWN(id));
}
