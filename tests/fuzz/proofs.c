/* In no notation does a text refute a satisfiable formula, or beat an unsatisfiable one's hardness.
 * What is accepted gives steps that pass the checker. */
#include "catalog/formats/proofs/parse_proof.h"
#include "tests/fuzz/harness.h"
#include "tests/support/samples.h"

static bool is_accepted(const input *in, const uint8_t *data, size_t size, proof_report *report) {
    buffer text = copy_of(data, size);
    failure why;
    long_refutation steps = {0};
    bool accepted = proof_verify(in, "the most lenient name.lrat", &text, &steps, report, &why);
    require(!accepted || (long_refutation_check(&in->formula, &steps, &why) &&
                          long_refutation_used_length(&in->formula, &steps) <= report->length));
    long_refutation_free(&steps);
    buffer_free(&text);
    return accepted;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static input in;
    proof_report report;
    formula_from_cubes(&in.formula, "01* *01 1*0 000 111");
    input_use_plain_names(&in);
    require(!is_accepted(&in, data, size, &report) || report.length >= 10);
    in.formula.m--; /* as if the last clause were a tautology */
    require(!is_accepted(&in, data, size, &report));
    return 0;
}
