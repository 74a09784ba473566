/* No text refutes a satisfiable formula, and none beats the hardness of an unsatisfiable one. */
#include "catalog/formats/tracecheck.h"
#include "tests/fuzz/harness.h"
#include "tests/support/samples.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static input in;
    buffer text = copy_of(data, size);
    failure why;
    int64_t length;
    if (text_normalise(&text, &why)) {
        formula_from_cubes(&in.formula, "01* *01 1*0 000 111");
        input_use_plain_names(&in);
        require(!tracecheck_verify(&in, &text, &length, &why) || length >= 10);
        in.formula.m--;
        require(!tracecheck_verify(&in, &text, &length, &why));
    }
    buffer_free(&text);
    return 0;
}
