/* The row generator against composition, and the claims of docs/mathematics/composition.md. */
#include "tests/support/testing.h"

#include "tests/reference/composition.h"

/* The reducible formulas of each cell: their number, and their ids up to some m. */
typedef struct {
    int greatest_m_for_ids;
    size_t counts[MOST_COMPOSED_CLAUSES + 1][MOST_COMPOSED_CLAUSES];
    id_list ids;
} census;

static void note_composed(void *context, const formula *f) {
    census *c = context;
    c->counts[f->m][f->n]++;
    if (f->m <= c->greatest_m_for_ids)
        VECTOR_PUSH(&c->ids, id_of_canonical(f));
}

static void note_generated(void *context, const formula *f, unsigned traits) {
    census *c = context;
    if (traits & IRREDUCIBLE)
        return;
    c->counts[f->m][f->n]++;
    if (f->m <= c->greatest_m_for_ids)
        VECTOR_PUSH(&c->ids, id_of(f));
}

static void compare_with_rows(int greatest_m, int greatest_deficiency, int greatest_m_for_ids) {
    census composed = {.greatest_m_for_ids = greatest_m_for_ids}, generated = composed;
    compose_regular(greatest_m, greatest_deficiency, note_composed, &composed);
    for (int m = 1; m <= greatest_m; m++) {
        int least_n = m > greatest_deficiency ? m - greatest_deficiency : 0;
        run_generator(&ROW_GENERATOR, (generator_level){CLASS_RUH, m, ~bits_below(least_n)},
                      machine_simd(),
                      &(generator_sink){.found = note_generated, .context = &generated});
        for (int n = 0; n < m; n++)
            assert_int_equal(composed.counts[m][n], generated.counts[m][n]);
    }
    assert_true(composed.ids.count > 0);
    VECTOR_SORT(&composed.ids, compare_id_slots);
    VECTOR_SORT(&generated.ids, compare_id_slots);
    assert_ids_equal(composed.ids, generated.ids);
}

TEST(composition_gives_the_reducible_regular_formulas) {
    compare_with_rows(12, 12, 12);
    compare_with_rows(12, 4, 12);
}

TEST(long_composition_gives_the_reducible_regular_formulas) {
    if (!long_tests())
        skip();
    compare_with_rows(14, 14, 13);
}

TEST(long_composition_gives_those_of_small_deficiency_with_15_clauses) {
    if (!long_tests())
        skip();
    compare_with_rows(15, 5, 15);
}

TEST(the_reducible_formulas_of_deficiency_4_are_those_of_the_manual) {
    const size_t expected[] = {0, 0, 0, 1, 47, 192, 281, 261, 149, 48, 10, 1};
    census c = {0};
    compose_regular(15, 4, note_composed, &c);
    for (int n = 0; n <= 11; n++)
        assert_int_equal(c.counts[n + 4][n], expected[n]);
}

/* Counts the formulas that attain the bound of the theorem. */
static void check_single_literals(void *attained, const formula *f, unsigned traits) {
    int singles = 0;
    for (int i = 0; i < f->m; i++) {
        clause own = f->clauses[i];
        for (int k = 0; k < f->m; k++)
            if (k != i)
                own = (clause){own.pos & ~f->clauses[k].pos, own.neg & ~f->clauses[k].neg};
        assert_true(clause_size(own) <= 1);
        singles += clause_size(own);
    }
    assert_true(f->m == 2 || !(traits & IRREDUCIBLE) || singles == 0);
    int bound = 4 * formula_deficiency(f) - 5;
    assert_true(f->n - singles <= bound);
    *(int *)attained += f->n - singles == bound;
}

TEST(small_partitions_obey_the_lemma_on_single_literals_and_the_bound) {
    for (int m = 2; m <= 11; m++) {
        int attained = 0;
        run_generator(&ROW_GENERATOR, (generator_level){CLASS_UH, m, UINT64_MAX}, machine_simd(),
                      &(generator_sink){.found = check_single_literals, .context = &attained});
        assert_true(attained > 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(composition_gives_the_reducible_regular_formulas),
        cmocka_unit_test(long_composition_gives_the_reducible_regular_formulas),
        cmocka_unit_test(long_composition_gives_those_of_small_deficiency_with_15_clauses),
        cmocka_unit_test(the_reducible_formulas_of_deficiency_4_are_those_of_the_manual),
        cmocka_unit_test(small_partitions_obey_the_lemma_on_single_literals_and_the_bound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
