#include "api/certify/hints.h"

#include <assert.h>
#include <inttypes.h>

#include "catalog/formats/formulas/print.h"
#include "hardness/search/symmetry.h"

static void print_symmetries(buffer *out, const formula *f) {
    symmetries found = {.count = 0};
    if (f->m <= SEARCH_MAX_CLAUSES)
        symmetries_find(f, &found);
    buffer_printf(out, "symmetries %d\n", found.count);
    for (int i = 0; i < found.count; i++) {
        for (int v = 0; v < f->n; v++) {
            print_literals(out, symmetry_apply(&found.items[i], (clause){.pos = bit_at(v)}), NULL,
                           ' ');
            buffer_char(out, ' ');
        }
        buffer_text(out, "0\n");
    }
}

void print_hardness_claim(buffer *out, const formula *f, const refutation *r, uint64_t hardness) {
    assert(f->n <= CERTIFY_MAX_VARIABLES && r->axioms == f->m);
    buffer_printf(out, "hardness %" PRIu64 "\nclauses %d\n", hardness, f->m);
    for (int i = 0; i < f->m; i++) {
        print_literals(out, f->clauses[i], NULL, ' ');
        buffer_text(out, " 0\n");
    }
    buffer_printf(out, "steps %d\n", r->count);
    for (int i = 0; i < r->count; i++)
        buffer_printf(out, "%d %d\n", r->steps[i].left + 1, r->steps[i].right + 1);
    print_symmetries(out, f);
}
