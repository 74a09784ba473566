#include "api/formulas/check.h"

#include "api/formulas/reader.h"
#include "catalog/support/source.h"

bool check_proof_file(const input *in, const char *name, long_refutation *steps,
                      proof_report *report, failure *why) {
    buffer text = {0}, member = {0};
    bool ok =
        source_read_single(name, &text, &member, why) &&
        proof_verify(in, member.size ? buffer_string(&member) : name, &text, steps, report, why);
    buffer_free(&text);
    buffer_free(&member);
    return ok || refuse_for_cause(why, "%.400s: %s", operand_name(name), why->message);
}

bool check_proof_text(const input *in, const char *name, const void *text, size_t size,
                      long_refutation *steps, proof_report *report, failure *why) {
    buffer copy = {0};
    bool ok = source_copy_text(text, size, &copy, why) &&
              proof_verify(in, name, &copy, steps, report, why);
    buffer_free(&copy);
    return ok || refuse_for_cause(why, "%.400s: %s", name, why->message);
}
