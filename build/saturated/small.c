#include "build/saturated/small.h"

#include <assert.h>
#include <string.h>

#include "catalog/formula/canonical.h"

/* The variables whose positive literals are in the set. */
static uint64_t positive_variables(literal_set literals) {
    literals &= POSITIVE_LITERALS;
    literals = (literals | literals >> 1) & 0x33333333;
    literals = (literals | literals >> 2) & 0x0f0f0f0f;
    literals = (literals | literals >> 4) & 0x00ff00ff;
    return (literals | literals >> 8) & 0xffff;
}

void small_expand(const small_formula *f, formula *large) {
    large->n = f->n;
    large->m = f->m;
    for (int i = 0; i < f->m; i++)
        large->clauses[i] =
            (clause){positive_variables(f->clauses[i]), positive_variables(f->clauses[i] >> 1)};
}

static small_formula compress(const formula *large) {
    small_formula f = {.n = large->n, .m = large->m};
    for (int i = 0; i < f.m; i++)
        for (int v = 0; v < f.n; v++) {
            f.clauses[i] |= (literal_set)(large->clauses[i].pos >> v & 1) << 2 * v;
            f.clauses[i] |= (literal_set)(large->clauses[i].neg >> v & 1) << (2 * v + 1);
        }
    return f;
}

small_class small_classify(const small_formula *f, small_labelling *labelling) {
    assert(f->n <= SMALL_VARIABLES && f->m <= SMALL_CLAUSES);
    formula large, canonical;
    symmetry symmetries;
    small_expand(f, &large);
    /* It is too small to fail. */
    formula_canonical(&large, &canonical, &symmetries, labelling ? labelling->origin : NULL);
    if (labelling)
        memcpy(labelling->orbit, symmetries.orbit, (size_t)f->n);
    assert(symmetry_order(&symmetries) <= UINT32_MAX);
    return (small_class){compress(&canonical), (uint32_t)symmetry_order(&symmetries), true};
}

int small_compare(const small_formula *f, const small_formula *g) {
    if (f->n != g->n)
        return f->n - g->n;
    if (f->m != g->m)
        return f->m - g->m;
    for (int i = 0; i < f->m; i++)
        if (f->clauses[i] != g->clauses[i])
            return f->clauses[i] < g->clauses[i] ? -1 : 1;
    return 0;
}

static int compare_classes(const void *a, const void *b) {
    const small_class *x = a, *y = b;
    return small_compare(&x->form, &y->form);
}

void class_list_normalise(class_list *classes) {
    VECTOR_SORT(classes, compare_classes);
    size_t kept = 0;
    for (size_t i = 0; i < classes->count; i++)
        if (!kept || compare_classes(&classes->items[kept - 1], &classes->items[i]))
            classes->items[kept++] = classes->items[i];
    classes->count = kept;
}
