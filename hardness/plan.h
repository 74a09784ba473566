/* Which formulas one pass of the daemon takes. Pure logic on the counts of groups;
 * docs/using/daemon.md states the rules and proves them. */
#pragma once

#include "catalog/store/record.h"

typedef struct {
    /* Without it every unsolved formula is open. With it only those are that might attain the
     * greatest hardness of their cell, in `class` or in a class inside it. */
    bool hardest;
    formula_class class;
} plan_goal;

typedef struct {
    segment segment;
    /* By traits: an unsolved formula is taken if its upper bound is unknown or at least this. */
    int least_upper[ALL_TRAITS + 1];
    bool
        only_bounds; /* none of the formulas to take has an upper bound, and that is all they get */
} planned_segment;

typedef struct {
    VECTOR(planned_segment) segments; /* in key order, each with a formula to take */
    uint64_t open;                    /* formulas that stand between the catalog and the goal */
    uint64_t taken;                   /* those of them that this pass takes */
} plan;

/* Replaces the plan, which starts zero-initialised. `groups` are those of the formulas in range,
 * solved ones included, in key order. For the hardest, a pass takes the open formulas with the
 * `tiers` greatest upper bounds of each cell. False if memory is short. */
bool plan_make(plan *p, const group_list *groups, plan_goal goal, int tiers);
void plan_free(plan *p);

/* Whether the pass takes a group of this segment. */
bool plan_takes(const planned_segment *where, const group *g);
