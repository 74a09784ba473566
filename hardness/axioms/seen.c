#include "hardness/axioms/seen.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "catalog/formula/canonical.h"

/* Past this, further formulas are looked up but not added. */
enum { MAX_BYTES = 64 << 20 };

typedef struct {
    size_t bytes; /* of the clauses */
    clause clauses[];
} canonical_form;

static int compare_forms(const void *left, const void *right) {
    const canonical_form *a = left, *b = right;
    if (a->bytes != b->bytes)
        return a->bytes < b->bytes ? -1 : 1;
    return memcmp(a->clauses, b->clauses, a->bytes);
}

bool seen_before(seen_formulas *seen, const formula *f) {
    formula canonical;
    size_t bytes = (size_t)f->m * sizeof(clause);
    if (!formula_canonical(f, &canonical, NULL, NULL))
        return false;
    canonical_form *form = malloc(sizeof *form + bytes);
    if (!form)
        return false;
    form->bytes = bytes;
    memcpy(form->clauses, canonical.clauses, bytes);
    bool known = tfind(form, &seen->root, compare_forms);
    if (!known && seen->bytes < MAX_BYTES && tsearch(form, &seen->root, compare_forms))
        seen->bytes += bytes;
    else
        free(form);
    return known; /* NOLINT(clang-analyzer-unix.Malloc): the tree owns the form */
}

void seen_clear(seen_formulas *seen) {
    tdestroy(seen->root, free);
    *seen = (seen_formulas){0};
}
