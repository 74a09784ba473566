/* The enumerator against the paper's method, against outside counts, and against itself. */
#include "tests/support/testing.h"

#include "catalog/formula/canonical.h"
#include "catalog/formula/factors.h"
#include "catalog/formula/minimal.h"
#include "tests/reference/columns.h"
#include "tests/reference/partitions.h"

static void assert_same_ids(buffer a, buffer b) {
    assert_int_equal(BUFFER_COUNT(a, id_slot), BUFFER_COUNT(b, id_slot));
    assert_true(!a.size || !memcmp(a.data, b.data, a.size));
    buffer_free(&a);
    buffer_free(&b);
}

static void compare_with_columns(formula_class class, int greatest_n, int greatest_m) {
    for (int m = 1; m <= greatest_m; m++)
        for (int n = 0; n <= greatest_n && n < m; n++)
            assert_same_ids(level_ids(class, m, 1u << n, machine_simd()),
                            columns_cell_ids(class, n, m));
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
    compare_with_columns(CLASS_IUH, 5, 17);
}

typedef struct {
    int n;
    uint64_t copies;
} mass;

/* A formula with k variables has n! / (n - k)! 2^k / |Aut| copies in the n-cube. */
static void add_copies(void *context, const formula *f, bool irreducible) {
    mass *total = context;
    formula canonical;
    symmetry group;
    uint64_t embeddings = 1;
    (void)irreducible;
    formula_canonical(f, &canonical, &group, NULL);
    for (int k = 0; k < f->n; k++)
        embeddings *= 2 * (uint64_t)(total->n - k);
    total->copies += embeddings / symmetry_order(&group);
}

static uint64_t compare_with_labelled_counts(int n, int greatest_m) {
    uint64_t counts[MOST_PARTS + 1], sum = 0;
    count_partitions(n, counts);
    for (int m = 1; m <= greatest_m; m++) {
        mass total = {n, 0};
        enumerate(CLASS_UH, m, (uint32_t)bits_below(n + 1), machine_simd(), add_copies, &total);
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

static void check_and_keep_irreducible(void *ids, const formula *f, bool irreducible) {
    assert_true(formula_is_hitting(f, NULL) && !hitting_model_count(f) &&
                !formula_singular_variables(f));
    assert_int_equal(irreducible, formula_is_irreducible(f, &QUESTION_BUDGET));
    id_slot id = id_of(f);
    buffer_add(ids, &id, irreducible ? sizeof id : 0);
}

TEST(pruning_factors_loses_no_irreducible_formula) {
    for (int m = 1; m <= 11; m++) {
        buffer ids = {0};
        enumerate(CLASS_RUH, m, UINT32_MAX, machine_simd(), check_and_keep_irreducible, &ids);
        buffer_sort(&ids, sizeof(id_slot), compare_id_slots);
        assert_same_ids(ids, level_ids(CLASS_IUH, m, UINT32_MAX, machine_simd()));
    }
}

TEST(vector_and_scalar_code_agree_and_repeat_no_formula) {
    for (simd_level simd = SIMD_SCALAR; simd <= machine_simd(); simd++) {
        buffer ids = level_ids(CLASS_IUH, 13, UINT32_MAX, simd);
        for (size_t i = 1; i < BUFFER_COUNT(ids, id_slot); i++)
            assert_string_not_equal(BUFFER_ITEMS(ids, id_slot)[i - 1].text,
                                    BUFFER_ITEMS(ids, id_slot)[i].text);
        assert_same_ids(ids, level_ids(CLASS_IUH, 13, UINT32_MAX, SIMD_SCALAR));
        assert_same_ids(level_ids(CLASS_RUH, 10, UINT32_MAX, simd),
                        level_ids(CLASS_RUH, 10, UINT32_MAX, SIMD_SCALAR));
    }
}

static bool always(void *context) {
    (void)context;
    return true;
}

TEST(a_unit_goes_on_from_any_pause) {
    level l = {CLASS_RUH, 10, UINT32_MAX};
    buffer units = {0}, ids = {0};
    size_t runs = 0;
    assert_true(level_units(&l, &units));
    for (size_t i = 0; i < BUFFER_COUNT(units, unit); i++)
        for (uint32_t position = 0; position != UNIT_DONE; runs++) {
            enumerator *e = enumerator_new((simd_level)(runs % (machine_simd() + 1)));
            assert_true(enumerator_run(e, &l, &BUFFER_ITEMS(units, unit)[i], &position,
                                       &(enumerator_sink){keep_id, always, &ids}));
            enumerator_free(e);
        }
    assert_true(runs > 2 * BUFFER_COUNT(units, unit));
    buffer_sort(&ids, sizeof(id_slot), compare_id_slots);
    assert_same_ids(ids, level_ids(CLASS_RUH, 10, UINT32_MAX, machine_simd()));
    buffer_free(&units);
}

/* Stored progress and shards of one SPLIT_VERSION must mean the same in every release. */
TEST(the_split_is_that_of_its_version) {
    buffer units = {0};
    uint64_t hash = 0;
    assert_true(level_units(&(level){CLASS_IUH, 14, UINT32_MAX}, &units));
    for (size_t i = 0; i < BUFFER_COUNT(units, unit); i++) {
        const unit *u = &BUFFER_ITEMS(units, unit)[i];
        hash = hash * 1000003 + u->first.plus + 3 * (uint64_t)u->first.minus + u->sizes[i % 14];
    }
    assert_int_equal(SPLIT_VERSION, 1);
    assert_int_equal(BUFFER_COUNT(units, unit), 5262);
    assert_int_equal(hash, 0x20ca3742e7408bd1);
    buffer_free(&units);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_clause_by_clause_method_gives_the_same_ids),
        cmocka_unit_test(long_the_clause_by_clause_method_gives_the_same_ids),
        cmocka_unit_test(the_copies_add_up_to_oeis_a018926),
        cmocka_unit_test(long_the_copies_add_up_to_the_partitions_of_the_5_cube),
        cmocka_unit_test(pruning_factors_loses_no_irreducible_formula),
        cmocka_unit_test(vector_and_scalar_code_agree_and_repeat_no_formula),
        cmocka_unit_test(a_unit_goes_on_from_any_pause),
        cmocka_unit_test(the_split_is_that_of_its_version),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
