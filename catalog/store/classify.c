#include "catalog/store/classify.h"

#include "catalog/formula/canonical.h"
#include "catalog/formula/minimal.h"

bool classify(const formula *f, const int *lines, formula *canonical, facts *known, failure *why) {
    unsigned traits;
    symmetry automorphisms;
    if (!catalog_admits(f, why) || !formula_require_minimal(f, lines, why))
        return false;
    formula_canonical(f, canonical, &automorphisms, NULL); /* too small to fail */
    if (!formula_traits(canonical, &traits, why))
        return false;
    *known = facts_initial(f->m, traits, symmetry_order(&automorphisms));
    return true;
}

bool classify_canonical(const formula *f, facts *known, failure *why) {
    formula canonical;
    return classify(f, NULL, &canonical, known, why) &&
           (!memcmp(f->clauses, canonical.clauses, (size_t)f->m * sizeof(clause)) ||
            refuse(why, "it is not in canonical form"));
}

bool bounds_are_plausible(const facts *known, int m, failure *why) {
    if (known->lower < hardness_floor(m) || (known->upper && known->lower > known->upper))
        return refuse(why, "its lower bound %d is impossible", known->lower);
    /* A tree is a refutation too, and has 2k - 1 nodes for k leaves. */
    return !known->tree || (known->tree % 2 && m + known->tree / 2 >= known->lower) ||
           refuse(why, "its tree size %d is impossible", known->tree);
}
