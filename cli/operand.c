#include "cli/operand.h"

#include <unistd.h>

#include "catalog/formula/id.h"
#include "catalog/formula/minimal.h"
#include "catalog/support/source.h"
#include "cli/console.h"

const char *operand_name(const char *word) {
    return strcmp(word, "-") ? word : "standard input";
}

static bool refuse_named(const operand *o, failure *why) {
    return refuse(why, "%.400s: %s", o->name, why->message);
}

bool operand_open(operand *o, const char *word, failure *why) {
    *o = (operand){.name = operand_name(word)};
    o->is_id = id_has_shape(word, strlen(word)) && !strchr(word, '/') && access(word, F_OK);
    o->id = o->is_id ? word : NULL;
    return o->is_id ||
           (source_read_single(word, &o->text, why) && parser_start(&o->parser, &o->text, why)) ||
           refuse_named(o, why);
}

bool operand_has_more(operand *o) {
    return o->is_id ? o->id != NULL : parser_has_more(&o->parser);
}

bool operand_next(operand *o, input *in, failure *why) {
    if (o->is_id) {
        o->id = NULL;
        if (!id_parse(o->name, strlen(o->name), &in->formula, why))
            return false;
        input_use_plain_names(in);
        return true;
    }
    if (!parser_next(&o->parser, in, why))
        return refuse_named(o, why);
    if (*in->warning)
        note("warning: %s: %s", o->name, in->warning);
    return true;
}

void operand_close(operand *o) {
    buffer_free(&o->text);
}

bool operand_require_minimal(const operand *o, const input *in, failure *why) {
    return formula_require_minimal(&in->formula, o->is_id ? NULL : in->lines, why) ||
           refuse_named(o, why);
}

bool read_formula(const char *word, bool minimal, input *in, failure *why) {
    operand o;
    bool ok = operand_open(&o, word, why) && operand_next(&o, in, why);
    if (ok && operand_has_more(&o))
        ok = refuse(why, "%s: line %d starts a second formula, and this command takes one", o.name,
                    o.parser.scanner.line);
    ok = ok && (!minimal || operand_require_minimal(&o, in, why));
    operand_close(&o);
    return ok;
}
