#include "build/saturated/singular.h"

#include <assert.h>

#include "build/saturated/bases.h"
#include "build/saturated/orbits.h"
#include "build/saturated/ranking.h"

typedef struct {
    const small_formula *parent;
    set_orbits orbits;
    class_list *children;
} extender;

/* The extension of the parent at a basis. The new variable's negation is the singular literal. */
static small_formula extension(const small_formula *parent, basis at) {
    int added = 2 * parent->n;
    small_formula child = *parent;
    for (clause_set rest = at.inside; rest; rest &= rest - 1)
        child.clauses[lowest_bit(rest)] |= only_literal(added);
    child.clauses[child.m++] = at.literals | only_literal(negation(added));
    child.n++;
    return child;
}

/* The parent rule where several variables lead: the last must be in the orbit of the first. */
static void keep_if_first(const small_formula *f, literal_set leading, class_list *children) {
    small_labelling labelling;
    small_class class = small_classify(f, &labelling);
    literal_set first = 0;
    for (int i = 0; i < f->m && !first; i++)
        first = f->clauses[labelling.origin[i]] & leading;
    assert(count_bits(first) == 1); /* no clause has two singular literals */
    if (labelling.orbit[lowest_bit(first) / 2] == labelling.orbit[f->n - 1])
        VECTOR_PUSH(children, class);
}

static bool try_basis(void *context, basis at) {
    extender *e = context;
    uint32_t fixing = set_orbits_claim(&e->orbits, at.inside); /* the symmetry rule */
    if (!fixing)
        return true;
    small_formula child = extension(e->parent, at);
    literal_set added = both_signs(only_literal(2 * e->parent->n));
    ranking ranks;
    formula_rank(&child, &ranks);
    if (!(ranks.leading & ~added)) {
        uint32_t flips = count_bits(at.inside) == 1 ? 2 : 1; /* of the new variable */
        VECTOR_PUSH(e->children, (small_class){.form = child, .automorphisms = fixing * flips});
    } else if (ranks.leading & added) {
        keep_if_first(&child, ranks.leading, e->children);
    }
    return true;
}

bool singular_children(const small_class *parent, class_list *children) {
    assert(parent->form.m < SMALL_CLAUSES);
    extender e = {.parent = &parent->form, .children = children};
    set_orbits_begin(&e.orbits, parent);
    children->count = 0;
    each_basis(&parent->form, try_basis, &e);
    return !children->failed;
}
