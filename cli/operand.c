#include "cli/operand.h"

#include "cli/console.h"

void note_input_warning(const char *name, const input *in) {
    if (*in->warning)
        note("warning: %s: %s", name, in->warning);
}

bool read_one_formula(const char *word, input *in, failure *why) {
    if (!input_from_operand(word, in, why))
        return false;
    note_input_warning(operand_name(word), in);
    return true;
}
