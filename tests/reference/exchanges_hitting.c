/* In a partition, the clauses C x and C -x y give way to C y and C -y x. The two halves of a cube
 * could be replaced too, and are left alone. */
#include "tests/reference/exchanges.h"

/* Whether the cube of this clause lies in a smaller cube than the whole that is a union of several
 * of the partition's. The least such cube around two of them grows by each one that it meets. */
static bool is_in_factor(const formula *f, int member) {
    for (int other = 0; other < f->m; other++) {
        if (other == member)
            continue;
        clause hull = clause_common(f->clauses[member], f->clauses[other]), before = {0, 0};
        while (clause_variables(hull) && !clause_equal(hull, before)) {
            before = hull;
            for (int i = 0; i < f->m && clause_variables(hull); i++)
                if (!clause_clash(hull, f->clauses[i]))
                    hull = clause_common(hull, f->clauses[i]);
        }
        if (clause_variables(hull))
            return true;
    }
    return false;
}

/* Replaces the clauses C x and C -x y by C y and C -y x, if the two have that form. A second call
 * undoes it. */
static bool exchange(clause *shorter, clause *longer) {
    clause common = clause_common(*shorter, *longer);
    uint64_t x = clause_variables(*shorter) & ~clause_variables(common);
    uint64_t y = clause_variables(*longer) & ~clause_variables(*shorter);
    if (!x || !y || x & (x - 1) || y & (y - 1) || clause_clash(*shorter, *longer) != x)
        return false;
    bool x_negative = shorter->neg & x, y_negative = longer->neg & y;
    *shorter = clause_with(common, lowest_bit(y), y_negative);
    *longer =
        clause_with(clause_with(common, lowest_bit(y), !y_negative), lowest_bit(x), x_negative);
    return true;
}

/* If f is irreducible, a factor of the result must have one of the two new clauses. */
static void each_exchange(formula *f, bool irreducible, exchange_visitor *visit, void *context) {
    for (int i = 0; i < f->m; i++)
        for (int k = 0; k < f->m; k++) {
            if (!exchange(&f->clauses[i], &f->clauses[k]))
                continue;
            if (!formula_singular_variables(f) &&
                !(irreducible && (is_in_factor(f, i) || is_in_factor(f, k))))
                visit(context, f);
            exchange(&f->clauses[i], &f->clauses[k]);
        }
}

void exchanges_in_ruh(formula *f, exchange_visitor *visit, void *context) {
    each_exchange(f, false, visit, context);
}

void exchanges_in_iuh(formula *f, exchange_visitor *visit, void *context) {
    each_exchange(f, true, visit, context);
}
