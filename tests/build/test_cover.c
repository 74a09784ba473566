/* The cover generator against the row generator and against outside counts. */
#include "tests/support/testing.h"

#include "build/cover/cover_generator.h"
#include "catalog/formula/factors.h"
#include "catalog/formula/minimal.h"
#include "tests/reference/partitions.h"

static void run_cell(formula_class class, int n, int m,
                     void (*found)(void *, const formula *, unsigned), void *context) {
    run_generator(&COVER_GENERATOR, (generator_level){class, m, bit_at(n)}, SIMD_SCALAR,
                  &(generator_sink){.found = found, .context = context});
}

static void compare_with_rows(formula_class class, int n, int least_m, int greatest_m) {
    for (int m = least_m; m <= greatest_m; m++)
        assert_ids_equal(
            generated_ids(&COVER_GENERATOR, (generator_level){class, m, bit_at(n)}, SIMD_SCALAR),
            ids_of_level(class, m, bit_at(n)));
}

TEST(the_row_generator_gives_the_same_ids) {
    for (formula_class class = CLASS_IUH; class <= CLASS_UH; class ++) {
        for (int n = 0; n <= 4; n++)
            compare_with_rows(class, n, 1, (1 << n) + (n < 4));
        compare_with_rows(class, 5, 5, class == CLASS_IUH ? 13 : 11);
    }
}

TEST(long_the_row_generator_gives_the_same_ids) {
    if (!long_tests())
        skip();
    compare_with_rows(CLASS_UH, 5, 12, 15);
    compare_with_rows(CLASS_IUH, 5, 14, 18);
}

static void check_traits(void *count, const formula *f, unsigned traits) {
    assert_true(formula_is_hitting(f, NULL) && !hitting_model_count(f));
    bool irreducible = formula_is_irreducible(f, &QUESTION_BUDGET) == YES;
    assert_int_equal(traits, HITTING | SATURATED | (formula_singular_variables(f) ? 0 : REGULAR) |
                                 (irreducible ? IRREDUCIBLE : 0));
    ++*(int *)count;
}

TEST(the_traits_are_right) {
    int count = 0;
    for (int n = 0; n <= 5; n++)
        for (int m = 1; m <= (n < 5 ? 1 << n : 10); m++)
            run_cell(CLASS_UH, n, m, check_traits, &count);
    assert_true(count > 4000);
}

/* Compares the copies in the n-cube with a direct count, for each m, and returns their sum. */
static uint64_t compare_with_labelled_counts(int n) {
    uint64_t counts[MOST_PARTS + 1], sum = 0;
    count_partitions(n, counts);
    for (int m = 1; m <= 1 << n; m++) {
        copy_count total = {.n = n};
        for (int used = 0; used <= n; used++)
            run_cell(CLASS_UH, used, m, count_copies, &total);
        assert_int_equal(total.copies, counts[m]);
        sum += total.copies;
    }
    return sum;
}

TEST(the_copies_add_up_to_oeis_a018926) {
    const uint64_t partitions[] = {1, 2, 8, 154, 89512};
    for (int n = 0; n <= 4; n++)
        assert_int_equal(compare_with_labelled_counts(n), partitions[n]);
}

TEST(long_the_copies_add_up_to_all_partitions_of_the_5_cube) {
    if (!long_tests())
        skip();
    assert_int_equal(compare_with_labelled_counts(5), 71319425714);
}

/* With 2^(n-1) clauses of n - 1 literals each, a partition is a perfect matching of the n-cube. */
static void count_matching(void *count, const formula *f, unsigned traits) {
    (void)traits;
    bool uniform = true;
    for (int i = 0; i < f->m; i++)
        uniform = uniform && 1 << clause_size(f->clauses[i]) == f->m;
    *(int *)count += uniform;
}

TEST(the_perfect_matchings_are_those_of_oeis_a220904) {
    const int classes[] = {1, 1, 2, 8, 336};
    for (int n = 1; n <= 5; n++) {
        int count = 0;
        for (int used = n - 1; used <= n; used++)
            run_cell(CLASS_UH, used, 1 << (n - 1), count_matching, &count);
        assert_int_equal(count, classes[n - 1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_row_generator_gives_the_same_ids),
        cmocka_unit_test(long_the_row_generator_gives_the_same_ids),
        cmocka_unit_test(the_traits_are_right),
        cmocka_unit_test(the_copies_add_up_to_oeis_a018926),
        cmocka_unit_test(long_the_copies_add_up_to_all_partitions_of_the_5_cube),
        cmocka_unit_test(the_perfect_matchings_are_those_of_oeis_a220904),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
