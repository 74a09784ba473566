#include "dumps/summary/kinds.h"

#include <limits.h>

void kinds_note(cell_kinds *kinds, const group *g) {
    formula_kind *k = &kinds->of[g->traits];
    k->any_unsolved |= !g->hardness;
    k->any_unbounded |= !g->hardness && !g->upper;
    k->greatest = g->hardness > k->greatest ? g->hardness : k->greatest;
    k->highest_bound = g->upper > k->highest_bound ? g->upper : k->highest_bound;
}

by_kind kinds_thresholds(const cell_kinds *kinds) {
    by_kind threshold;
    for (unsigned traits = 0; traits <= ALL_TRAITS; traits++)
        threshold.of[traits] = INT_MAX;
    for (formula_class class = 0; class < CLASS_COUNT; ++class) {
        int greatest = 0;
        for (unsigned traits = 0; traits <= ALL_TRAITS; traits++)
            if (class_contains(class, traits) && kinds->of[traits].greatest > greatest)
                greatest = kinds->of[traits].greatest;
        for (unsigned traits = 0; traits <= ALL_TRAITS; traits++)
            if (class_contains(class, traits) && greatest < threshold.of[traits])
                threshold.of[traits] = greatest;
    }
    return threshold;
}
