#include "cli/operand.h"

#include "catalog/formula/minimal.h"
#include "cli/console.h"

void note_input_warning(const char *name, const input *in) {
    if (*in->warning)
        note("warning: %s: %s", name, in->warning);
}

bool operand_next(operand *o, input *in, failure *why) {
    if (!reader_next(o, in, why))
        return false;
    note_input_warning(o->name, in);
    return true;
}

bool operand_require_minimal(const operand *o, const input *in, failure *why) {
    return formula_require_minimal(&in->formula, o->is_id ? NULL : in->lines, why) ||
           refuse(why, "%.400s: %s", o->name, why->message);
}

bool read_formula(const char *word, bool minimal, input *in, failure *why) {
    formula_reader r;
    bool ok = reader_open(&r, word, why) && reader_next_and_last(&r, in, why);
    if (ok)
        note_input_warning(r.name, in);
    ok = ok && (!minimal || operand_require_minimal(&r, in, why));
    reader_close(&r);
    return ok;
}
