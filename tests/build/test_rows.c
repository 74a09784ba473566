/* The row generator against the paper's method, against outside counts, and against itself. */
#include "tests/support/testing.h"

#include "catalog/formula/canonical.h"
#include "catalog/formula/factors.h"
#include "catalog/formula/minimal.h"
#include "tests/reference/columns.h"
#include "tests/reference/partitions.h"

static void compare_with_columns(formula_class class, int greatest_n, int greatest_m) {
    for (int m = 1; m <= greatest_m; m++)
        for (int n = 0; n <= greatest_n && n < m; n++)
            assert_ids_equal(ids_of_level(class, m, bit_at(n)), columns_cell_ids(class, n, m));
}

TEST(the_clause_by_clause_method_gives_the_same_ids) {
    compare_with_columns(CLASS_UH, 6, 7);
    compare_with_columns(CLASS_UH, 4, 16);
    compare_with_columns(CLASS_RUH, 5, 9);
    compare_with_columns(CLASS_IUH, 5, 10);
}

TEST(long_the_clause_by_clause_method_gives_the_same_ids) {
    if (!long_tests())
        skip();
    compare_with_columns(CLASS_RUH, 6, 10);
    compare_with_columns(CLASS_IUH, 6, 11);
    compare_with_columns(CLASS_IUH, 5, 13);
}

static uint64_t compare_with_labelled_counts(int n, int greatest_m) {
    uint64_t counts[MOST_PARTS + 1], sum = 0;
    count_partitions(n, counts);
    for (int m = 1; m <= greatest_m; m++) {
        copy_count total = {.n = n};
        run_generator(&ROW_GENERATOR, (generator_level){CLASS_UH, m, bits_below(n + 1)},
                      machine_simd(), &(generator_sink){.found = count_copies, .context = &total});
        assert_int_equal(total.copies, counts[m]);
        sum += total.copies;
    }
    return sum;
}

TEST(the_copies_add_up_to_oeis_a018926) {
    const uint64_t partitions[] = {1, 2, 8, 154, 89512};
    for (int n = 0; n <= 4; n++)
        assert_int_equal(compare_with_labelled_counts(n, 1 << n), partitions[n]);
}

TEST(long_the_copies_add_up_to_the_partitions_of_the_5_cube) {
    if (!long_tests())
        skip();
    compare_with_labelled_counts(5, 17);
}

static void check_traits_and_keep_irreducible(void *ids, const formula *f, unsigned traits) {
    assert_true(formula_is_hitting(f, NULL) && !hitting_model_count(f));
    bool regular = !formula_singular_variables(f);
    bool irreducible = formula_is_irreducible(f, &QUESTION_BUDGET) == YES;
    assert_int_equal(traits, HITTING | SATURATED | (regular ? REGULAR : 0) |
                                 (irreducible ? IRREDUCIBLE : 0));
    if (regular && irreducible)
        collect_id(ids, f, traits);
}

static void compare_with_irreducible_part(formula_class class, int m) {
    id_list ids = {0};
    run_generator(&ROW_GENERATOR, (generator_level){class, m, UINT64_MAX}, machine_simd(),
                  &(generator_sink){.found = check_traits_and_keep_irreducible, .context = &ids});
    VECTOR_SORT(&ids, compare_id_slots);
    assert_ids_equal(ids, ids_of_level(CLASS_IUH, m, UINT64_MAX));
}

TEST(traits_are_right_and_the_factor_rule_loses_no_irreducible_formula) {
    for (int m = 1; m <= 9; m++)
        compare_with_irreducible_part(CLASS_UH, m);
    for (int m = 1; m <= 11; m++)
        compare_with_irreducible_part(CLASS_RUH, m);
}

static void check_automorphisms(void *count, const formula *f, unsigned traits,
                                found_symmetry known) {
    static formula canonical;
    symmetry actual;
    (void)traits;
    assert_true(formula_canonical(f, &canonical, &actual, NULL));
    assert_int_equal(known.automorphisms, symmetry_order(&actual));
    ++*(int *)count;
}

TEST(the_tying_readings_are_the_automorphisms) {
    int count = 0;
    generator_sink sink = {.found_with_symmetry = check_automorphisms, .context = &count};
    for (int m = 1; m <= 9; m++)
        run_generator(&ROW_GENERATOR, (generator_level){CLASS_UH, m, UINT64_MAX}, machine_simd(),
                      &sink);
    run_generator(&ROW_GENERATOR, (generator_level){CLASS_UH, 16, bit_at(4)}, machine_simd(),
                  &sink);
    assert_true(count > 3000);
}

static id_list ids_by(formula_class class, int m, simd_level simd) {
    return generated_ids(&ROW_GENERATOR, (generator_level){class, m, UINT64_MAX}, simd);
}

TEST(vector_and_scalar_code_agree_and_repeat_no_formula) {
    for (simd_level simd = SIMD_SCALAR; simd <= machine_simd(); simd++) {
        id_list ids = ids_by(CLASS_IUH, 12, simd);
        for (size_t i = 1; i < ids.count; i++)
            assert_string_not_equal(ids.items[i - 1].text, ids.items[i].text);
        assert_ids_equal(ids, ids_by(CLASS_IUH, 12, SIMD_SCALAR));
        assert_ids_equal(ids_by(CLASS_RUH, 10, simd), ids_by(CLASS_RUH, 10, SIMD_SCALAR));
    }
}

/* Only levels that take hours use the last columns, so these are a few quick units of one. */
TEST(vector_and_scalar_code_agree_in_the_last_columns) {
    static const size_t UNITS[] = {169487, 194970};
    failure why;
    const generator *g = &ROW_GENERATOR;
    void *plan = g->plan_new(&(generator_level){CLASS_IUH, 20, UINT64_MAX}, &why);
    id_list ids[2] = {0};
    for (int k = 0; k < 2; k++) {
        void *worker = g->worker_new(plan, k ? machine_simd() : SIMD_SCALAR);
        generator_sink sink = {.found = collect_id, .context = &ids[k]};
        for (size_t i = 0; i < sizeof UNITS / sizeof *UNITS; i++)
            assert_true(g->run(worker, UNITS[i], &(uint32_t){0}, &sink));
        g->worker_free(worker);
    }
    g->plan_free(plan);
    assert_true(ids[0].count > 100);
    assert_ids_equal(ids[0], ids[1]);
}

static void assert_is_the_example(void *count, const formula *f, bool irreducible) {
    static formula example;
    formula_from_cubes(&example, "00* 1*0 *11 010 101");
    assert_true(irreducible);
    assert_memory_equal(f->clauses, example.clauses, 5 * sizeof(clause));
    ++*(int *)count;
}

TEST(the_matrix_with_five_clauses_is_that_of_the_manual) {
    int count = 0;
    enumerate(CLASS_IUH, 5, UINT32_MAX, machine_simd(), assert_is_the_example, &count);
    assert_int_equal(count, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_clause_by_clause_method_gives_the_same_ids),
        cmocka_unit_test(long_the_clause_by_clause_method_gives_the_same_ids),
        cmocka_unit_test(the_copies_add_up_to_oeis_a018926),
        cmocka_unit_test(long_the_copies_add_up_to_the_partitions_of_the_5_cube),
        cmocka_unit_test(traits_are_right_and_the_factor_rule_loses_no_irreducible_formula),
        cmocka_unit_test(the_tying_readings_are_the_automorphisms),
        cmocka_unit_test(vector_and_scalar_code_agree_and_repeat_no_formula),
        cmocka_unit_test(vector_and_scalar_code_agree_in_the_last_columns),
        cmocka_unit_test(the_matrix_with_five_clauses_is_that_of_the_manual),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
