#include "build/saturated/bases.h"

typedef struct {
    const small_formula *f;
    clause_set having[2 * SMALL_VARIABLES]; /* by literal */
    basis_visitor *each;
    void *context;
} lister;

/* Visits a basis, and each larger one that adds no literal before `first_literal`. A basis is
 * reached once, by adding its literals in their order. */
static bool list_from(const lister *l, basis at, int first_literal) {
    if (!l->each(l->context, at))
        return false;
    literal_set addable = 0;
    for (clause_set rest = at.inside; rest; rest &= rest - 1)
        addable |= l->f->clauses[lowest_bit(rest)];
    addable &= ~at.literals & ~(only_literal(first_literal) - 1);
    for (; addable; addable &= addable - 1) {
        int literal = lowest_bit(addable);
        basis larger = {UINT32_MAX, at.inside & l->having[literal]};
        for (clause_set rest = larger.inside; rest; rest &= rest - 1)
            larger.literals &= l->f->clauses[lowest_bit(rest)];
        if (lowest_bit(larger.literals & ~at.literals) == literal &&
            !list_from(l, larger, literal + 1))
            return false;
    }
    return true;
}

bool each_basis(const small_formula *f, basis_visitor *each, void *context) {
    lister l = {.f = f, .each = each, .context = context};
    for (int i = 0; i < f->m; i++)
        for (literal_set rest = f->clauses[i]; rest; rest &= rest - 1)
            l.having[lowest_bit(rest)] |= (clause_set)1 << i;
    /* No literal is in all clauses, as it would satisfy them. */
    return list_from(&l, (basis){0, (clause_set)bits_below(f->m)}, 0);
}

/* Whether some of the clauses cover a cube. They do not if they are too small even side by side. */
static bool covers(const small_formula *f, clause_set clauses, literal_set cube) {
    literal_set clashing = both_signs(cube) & ~cube, split = 0;
    int volume = 0, greatest = 0, whole = 1 << SMALL_VARIABLES;
    for (clause_set rest = clauses; rest; rest &= rest - 1) {
        literal_set beyond = f->clauses[lowest_bit(rest)] & ~cube;
        int share = beyond & clashing ? 0 : whole >> count_bits(beyond);
        volume += share;
        split = share > greatest ? beyond : split;
        greatest = share > greatest ? share : greatest;
    }
    if (volume < whole || greatest == whole)
        return greatest == whole;
    int literal = lowest_bit(split);
    return covers(f, clauses, cube | only_literal(negation(literal))) &&
           covers(f, clauses, cube | only_literal(literal));
}

static bool holds_no_factor(void *f, basis at) {
    return !at.literals || count_bits(at.inside) < 2 || !covers(f, at.inside, at.literals);
}

bool small_is_irreducible(const small_formula *f) {
    return each_basis(f, holds_no_factor, (void *)f);
}
