/* Properties of formulas against their definitions. */
#include "tests/support/testing.h"

#include "catalog/formula/dpll.h"
#include "catalog/formula/factors.h"
#include "catalog/formula/minimal.h"
#include "tests/reference/properties.h"

static formula f;

static bool count_factor(void *count, const factor *found) {
    for (int k = 0; k < found->count; k++)
        assert_true(clause_subsumes(found->basis, f.clauses[found->members[k]]));
    ++*(int *)count;
    return true;
}

TEST(any_formula_gets_its_models_minimality_and_irreducibility) {
    int hitting = 0, spare = 0;
    random_seed(1);
    for (int round = 0; round < rounds(3000); round++) {
        uint64_t models;
        random_formula(&f, 1 + random_below(4), 1 + random_below(7), 50 + random_below(50));
        assert_true(dpll_count(&f, &QUESTION_BUDGET, &models));
        assert_int_equal(models, plain_models(&f));
        if (formula_is_hitting(&f, NULL) && ++hitting)
            assert_int_equal(hitting_model_count(&f), models);
        assert_int_equal(formula_is_irreducible(&f, &QUESTION_BUDGET), !plain_factor_count(&f));
        minimality m = formula_minimality(&f, &QUESTION_BUDGET);
        assert_int_equal(m.unsatisfiable, !models);
        assert_int_equal(m.minimal, plain_is_minimal(&f));
        if (m.spare >= 0 && ++spare) {
            f.clauses[m.spare] = f.clauses[--f.m];
            assert_int_equal(plain_models(&f), 0);
        }
    }
    assert_true(hitting && spare);
}

TEST(model_counts_hold_with_many_components) {
    random_seed(2);
    for (int round = 0; round < rounds(200); round++) {
        uint64_t models;
        random_formula(&f, 12, 3 + random_below(20), 22);
        assert_true(dpll_count(&f, &QUESTION_BUDGET, &models));
        assert_int_equal(models, plain_models(&f));
    }
}

TEST(minimal_formulas_get_their_factors_saturation_and_strong_irreducibility) {
    int kinds[2][2] = {{0}};
    random_seed(3);
    for (int round = 0; round < rounds(1500); round++) {
        int factors = 0;
        random_minimal(&f, 2 + random_below(3), 2, 8);
        assert_true(formula_each_factor(&f, &QUESTION_BUDGET, count_factor, &factors));
        assert_int_equal(factors, plain_factor_count(&f));
        assert_int_equal(formula_is_irreducible(&f, &QUESTION_BUDGET), !factors);
        assert_int_equal(formula_is_saturated(&f, &QUESTION_BUDGET), plain_is_saturated(&f));
        bool strongly = plain_is_strongly_irreducible(&f);
        assert_int_equal(formula_is_strongly_irreducible(&f, &QUESTION_BUDGET), strongly);
        kinds[!factors][strongly]++;
    }
    assert_true(kinds[0][0] && kinds[1][0] && kinds[1][1]);
}

TEST(singular_reduction_keeps_minimality_and_deficiency) {
    random_seed(4);
    for (int round = 0; round < rounds(1000); round++) {
        random_minimal(&f, 2 + random_below(4), 2, 12);
        int deficiency = formula_deficiency(&f);
        formula_reduce_singular(&f);
        formula_compact(&f);
        assert_int_equal(formula_singular_variables(&f), 0);
        assert_int_equal(formula_deficiency(&f), deficiency);
        assert_true(plain_is_minimal(&f));
    }
}

TEST(counts_are_exact_at_64_variables) {
    uint64_t models, expected = 1;
    f = (formula){64, 1, {{UINT64_MAX, 0}}};
    assert_true(hitting_model_count(&f) == UINT64_MAX);
    for (f.m = 0; f.m < 32; f.m++, expected *= 3)
        f.clauses[f.m] = (clause){(uint64_t)3 << 2 * f.m, 0};
    assert_true(dpll_count(&f, &QUESTION_BUDGET, &models));
    assert_int_equal(models, expected);
}

TEST(a_spent_budget_gives_unknown_and_not_a_guess) {
    uint64_t models;
    formula_from_cubes(&f, "01** *01* **01 1**0 000* 1111");
    assert_int_equal(formula_minimality(&f, &(budget){20}).minimal, UNKNOWN);
    assert_int_equal(formula_is_saturated(&f, &(budget){5}), UNKNOWN);
    assert_int_equal(formula_is_irreducible(&f, &(budget){20}), UNKNOWN);
    assert_int_equal(formula_is_strongly_irreducible(&f, &(budget){20}), UNKNOWN);
    assert_false(dpll_count(&f, &(budget){20}, &models));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_formula_gets_its_models_minimality_and_irreducibility),
        cmocka_unit_test(model_counts_hold_with_many_components),
        cmocka_unit_test(minimal_formulas_get_their_factors_saturation_and_strong_irreducibility),
        cmocka_unit_test(singular_reduction_keeps_minimality_and_deficiency),
        cmocka_unit_test(counts_are_exact_at_64_variables),
        cmocka_unit_test(a_spent_budget_gives_unknown_and_not_a_guess),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
