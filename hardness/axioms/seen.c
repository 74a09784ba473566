#include "hardness/axioms/seen.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "catalog/formula/canonical.h"

/* Past this, further formulas are looked up but not added. */
enum { MAX_BYTES = 64 << 20 };

typedef struct {
    int64_t place; /* the least that it came with */
    size_t bytes;  /* of the clauses */
    clause clauses[];
} canonical_form;

static int compare_forms(const void *left, const void *right) {
    const canonical_form *a = left, *b = right;
    if (a->bytes != b->bytes)
        return a->bytes < b->bytes ? -1 : 1;
    return memcmp(a->clauses, b->clauses, a->bytes);
}

/* Takes the form, to keep or free it. */
static bool look_up_or_add(seen_formulas *seen, canonical_form *form) {
    canonical_form **old = tfind(form, &seen->root, compare_forms);
    if (!old && seen->bytes < MAX_BYTES && tsearch(form, &seen->root, compare_forms)) {
        seen->bytes += form->bytes;
        return false;
    }
    bool known = old && (*old)->place <= form->place;
    if (old && !known)
        (*old)->place = form->place;
    free(form);
    return known;
}

bool seen_before(seen_formulas *seen, const formula *f, int64_t place) {
    formula canonical;
    size_t bytes = (size_t)f->m * sizeof(clause);
    if (!formula_canonical(f, &canonical, NULL, NULL))
        return false;
    canonical_form *form = malloc(sizeof *form + bytes);
    if (!form)
        return false;
    *form = (canonical_form){place, bytes};
    memcpy(form->clauses, canonical.clauses, bytes);
    pthread_mutex_lock(&seen->lock);
    bool known = look_up_or_add(seen, form);
    pthread_mutex_unlock(&seen->lock);
    return known;
}

void seen_free(seen_formulas *seen) {
    tdestroy(seen->root, free);
    pthread_mutex_destroy(&seen->lock);
}
