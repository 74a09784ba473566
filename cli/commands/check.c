#include <inttypes.h>

#include "catalog/formats/tracecheck.h"
#include "catalog/support/source.h"
#include "cli/console.h"
#include "cli/operand.h"

static status run(const arguments *a) {
    failure why;
    input in;
    buffer text = {0}, out = {0};
    int64_t length = 0;
    const char *proof = a->operands[1];
    bool ok =
        (strcmp(proof, "-") != 0 || strcmp(a->operands[0], "-") != 0 ||
         refuse_usage(&why, "only one of FORMULA and PROOF can be standard input")) &&
        read_formula(a->operands[0], false, &in, &why) &&
        ((source_read_single(proof, &text, &why) && tracecheck_verify(&in, &text, &length, &why)) ||
         refuse(&why, "%s: %s", operand_name(proof), why.message));
    buffer_free(&text);
    buffer_printf(&out, "valid refutation of length %" PRId64 "\n", length);
    return conclude(&out, ok, &why);
}

const command CHECK_COMMAND = {
    .name = "check",
    .operands = "FORMULA PROOF",
    .least_operands = 2,
    .most_operands = 2,
    .summary = "check a TraceCheck refutation and print its length",
    .description =
        "Checks a resolution refutation in the TraceCheck format, from any tool, and prints its "
        "length, axioms included. If it is invalid, the first bad line is named.",
    .example = "hitcat proof f.cnf --format tracecheck | hitcat check f.cnf -",
    .run = run,
};
