/* The daemon's plan, played against formulas whose hardness is made up. */
#include "tests/support/testing.h"

#include "hardness/plan.h"

enum { FORMULAS = 40, LEAST_HARDNESS = 20, SPREAD = 6 };

typedef struct {
    group group; /* what the catalog knows */
    int hardness;
} sample;

static void make_samples(sample *samples) {
    for (sample *s = samples; s < samples + FORMULAS; s++) {
        segment where = {10, (uint8_t)(4 + random_below(2)), (uint16_t)(30 + random_below(3))};
        unsigned traits = (unsigned)random_below(ALL_TRAITS + 1);
        traits |= traits & HITTING ? SATURATED : 0;
        *s = (sample){{.segment = where, .traits = (uint8_t)traits, .count = 1},
                      LEAST_HARDNESS + random_below(SPREAD)};
    }
}

static void make_plan(plan *p, const sample *samples, plan_goal goal, int tiers) {
    group_list groups = {0};
    for (const sample *s = samples; s < samples + FORMULAS; s++)
        if (class_contains(goal.class, s->group.traits))
            groups_add(&groups, &s->group);
    assert_true(plan_make(p, &groups, goal, tiers));
    VECTOR_FREE(&groups);
}

static bool is_taken(const plan *p, plan_goal goal, const sample *s) {
    for (size_t i = 0; i < p->segments.count; i++)
        if (segment_equal(p->segments.items[i].segment, s->group.segment))
            return class_contains(goal.class, s->group.traits) &&
                   plan_takes(&p->segments.items[i], &s->group);
    return false;
}

static void descend(sample *s) {
    int above = s->group.upper ? s->group.upper - s->hardness : SPREAD;
    s->group.upper = (uint16_t)(above ? s->hardness + random_below(above) : 0);
    s->group.hardness = (uint16_t)(above ? 0 : s->hardness);
}

/* In any class inside the asked one. */
static bool is_among_hardest(const sample *samples, const sample *s, formula_class asked) {
    for (formula_class class = 0; class < CLASS_COUNT; class ++) {
        bool hardest = class_includes(asked, class) && class_contains(class, s->group.traits);
        for (const sample *other = samples; other < samples + FORMULAS; other++)
            if (other->group.segment.n == s->group.segment.n &&
                class_contains(class, other->group.traits) && other->hardness > s->hardness)
                hardest = false;
        if (hardest)
            return true;
    }
    return false;
}

TEST(the_descent_proves_a_lower_bound_for_the_hardest_and_for_no_other) {
    random_seed(12);
    for (int round = 0; round < rounds(300); round++) {
        sample samples[FORMULAS];
        plan p = {0};
        plan_goal goal = {.hardest = true, .class = (formula_class)random_below(CLASS_COUNT)};
        make_samples(samples);
        for (make_plan(&p, samples, goal, 1); p.open; make_plan(&p, samples, goal, 1)) {
            uint64_t taken = 0;
            for (sample *s = samples; s < samples + FORMULAS; s++)
                if (is_taken(&p, goal, s)) {
                    taken++;
                    if (random_below(4)) /* a pass may be cut short */
                        descend(s);
                }
            assert_true(taken > 0);
            assert_int_equal(taken, p.taken);
        }
        for (const sample *s = samples; s < samples + FORMULAS; s++)
            assert_int_equal(s->group.hardness != 0, is_among_hardest(samples, s, goal.class));
        plan_free(&p);
    }
}

TEST(more_tiers_reach_past_formulas_that_are_stuck) {
    sample samples[FORMULAS];
    plan p = {0};
    plan_goal goal = {.hardest = true, .class = CLASS_MU};
    for (int i = 0; i < FORMULAS; i++)
        samples[i].group =
            (group){.segment = {10, 4, 30}, .count = 1, .upper = (uint16_t)(i ? 20 + i % 3 : 0)};
    const uint64_t expected[] = {1, 14, 27, FORMULAS, FORMULAS};
    for (int tiers = 1; tiers <= 5; tiers++) {
        make_plan(&p, samples, goal, tiers);
        assert_int_equal(p.open, FORMULAS);
        assert_int_equal(p.taken, expected[tiers - 1]);
        assert_int_equal(p.segments.items[0].only_bounds, tiers == 1);
    }
    make_plan(&p, samples, (plan_goal){.class = CLASS_MU}, 1);
    assert_int_equal(p.taken, FORMULAS);
    plan_free(&p);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_descent_proves_a_lower_bound_for_the_hardest_and_for_no_other),
        cmocka_unit_test(more_tiers_reach_past_formulas_that_are_stuck)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
