#include "build/saturated/singular.h"

#include <assert.h>

#include "build/saturated/ranking.h"

/* The extension of the parent at a basis. The new variable's negation is the singular literal. */
static small_formula extension(const small_formula *parent, literal_set basis) {
    int added = 2 * parent->n;
    small_formula child = *parent;
    for (int i = 0; i < parent->m; i++)
        if (!(basis & ~parent->clauses[i]))
            child.clauses[i] |= only_literal(added);
    child.clauses[child.m++] = basis | only_literal(negation(added));
    child.n++;
    return child;
}

/* The parent rule: the new variable must be in the orbit of the first leading literal's. */
static void keep_if_child(const small_formula *f, class_list *children) {
    int added = f->n - 1;
    ranking ranks;
    formula_rank(f, &ranks);
    if (!(ranks.leading & both_signs(only_literal(2 * added))))
        return;
    small_labelling labelling;
    small_class class = small_classify(f, &labelling);
    literal_set first = 0;
    for (int i = 0; i < f->m && !first; i++)
        first = f->clauses[labelling.origin[i]] & ranks.leading;
    assert(count_bits(first) == 1); /* no clause has two singular literals */
    if (labelling.orbit[lowest_bit(first) / 2] == labelling.orbit[added])
        VECTOR_PUSH(children, class);
}

/* The common literals of the clauses that contain all of `literals`; every literal if none does. */
static literal_set closure(const small_formula *f, literal_set literals) {
    literal_set common = UINT32_MAX;
    for (int i = 0; i < f->m; i++)
        if (!(literals & ~f->clauses[i]))
            common &= f->clauses[i];
    return common;
}

/* Tries a basis, and each larger one that adds no literal before `first_literal`. A basis is
 * reached once, by adding its literals in their order. */
static void try_bases(const small_formula *parent, literal_set basis, int first_literal,
                      class_list *children) {
    small_formula child = extension(parent, basis);
    keep_if_child(&child, children);
    for (int literal = first_literal; literal < 2 * parent->n; literal++) {
        if (basis & only_literal(literal))
            continue;
        literal_set larger = closure(parent, basis | only_literal(literal));
        if (larger != UINT32_MAX && lowest_bit(larger & ~basis) == literal)
            try_bases(parent, larger, literal + 1, children);
    }
}

bool singular_children(const small_formula *parent, class_list *children) {
    assert(parent->m < SMALL_CLAUSES);
    assert(!closure(parent, 0)); /* a literal in every clause would satisfy it */
    children->count = 0;
    try_bases(parent, 0, 0, children);
    class_list_normalise(children);
    return !children->failed;
}
