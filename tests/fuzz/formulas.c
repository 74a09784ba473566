/* Whatever the parser accepts is a well-formed formula, and reads back from its own printing. */
#include "catalog/formats/parse.h"
#include "catalog/formats/print.h"
#include "tests/fuzz/harness.h"

static void check_round_trip(const formula *f, void (*print)(buffer *, const formula *)) {
    static input back;
    buffer text = {0};
    parser p;
    failure why;
    print(&text, f);
    require(parser_start(&p, &text, &why) && parser_next(&p, &back, &why) && !parser_has_more(&p));
    require(back.formula.n == f->n && back.formula.m == f->m);
    require(!memcmp(back.formula.clauses, f->clauses, (size_t)f->m * sizeof(clause)));
    buffer_free(&text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static input in;
    buffer text = copy_of(data, size);
    parser p;
    failure why;
    bool ok = text_normalise(&text, &why) && parser_start(&p, &text, &why);
    while (ok && parser_has_more(&p) && parser_next(&p, &in, &why)) {
        check_round_trip(&in.formula, print_dimacs);
        if (in.formula.n > 1) /* shorter cubes can look like DIMACS */
            check_round_trip(&in.formula, print_cubes);
    }
    buffer_free(&text);
    return 0;
}
