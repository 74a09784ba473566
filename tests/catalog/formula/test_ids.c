/* Canonical forms, symmetries, ids and certificates. */
#include "tests/support/testing.h"

#include "catalog/formula/canonical.h"
#include "catalog/formula/id.h"
#include "tests/reference/properties.h"

static formula f, canonical, other;

static void assert_same(const formula *a, const formula *b) {
    assert_int_equal(a->n, b->n);
    assert_int_equal(a->m, b->m);
    assert_memory_equal(a->clauses, b->clauses, (size_t)a->m * sizeof(clause));
}

TEST(renaming_flipping_and_reordering_never_change_the_canonical_form) {
    random_seed(5);
    for (int round = 0; round < rounds(2000); round++) {
        bool large = round % 100 == 0;
        random_formula(&f, 1 + random_below(large ? 64 : 8), 1 + random_below(large ? 200 : 16),
                       60);
        assert_true(formula_canonical(&f, &canonical, NULL, NULL));
        scramble(&f);
        assert_true(formula_canonical(&f, &other, NULL, NULL));
        assert_same(&canonical, &other);
    }
}

TEST(automorphisms_and_orbits_are_those_of_the_definition) {
    random_seed(6);
    for (int round = 0; round < rounds(1000); round++) {
        symmetry symmetries;
        uint64_t orbits[MAX_VARIABLES];
        int origin[16];
        random_formula(&f, 1 + random_below(4), 1 + random_below(8), 70);
        assert_true(formula_canonical(&f, &canonical, &symmetries, origin));
        assert_int_equal(symmetry_order(&symmetries), plain_automorphisms(&f, orbits));
        for (int v = 0; v < f.n; v++)
            assert_int_equal(symmetries.orbit[v], lowest_bit(orbits[v]));
        for (int i = 0; i < f.m * f.m; i++)
            assert_int_equal(
                count_bits(clause_clash(canonical.clauses[i / f.m], canonical.clauses[i % f.m])),
                count_bits(clause_clash(f.clauses[origin[i / f.m]], f.clauses[origin[i % f.m]])));
    }
}

TEST(group_orders_are_exact_beyond_any_machine_number) {
    symmetry symmetries;
    buffer text = {0};
    f = (formula){30, 1, {{bits_below(30), 0}}};
    assert_true(formula_canonical(&f, &canonical, &symmetries, NULL));
    symmetry_print_order(&text, &symmetries);
    assert_string_equal(buffer_string(&text), "265252859812191058636308480000000"); /* 30! */
    buffer_free(&text);
}

TEST(ids_and_certificates_give_the_formula_back) {
    buffer text = {0};
    uint8_t bytes[512];
    random_seed(7);
    for (int round = 0; round < rounds(2000); round++, text.size = 0) {
        random_formula(&f, random_below(65), 1 + random_below(20), 60);
        assert_true(formula_canonical(&f, &canonical, NULL, NULL));
        id_print(&text, &canonical);
        assert_int_equal(text.size, id_length(f.n, f.m));
        assert_succeeds(id_parse(text.data, text.size, &other, &why));
        assert_same(&canonical, &other);
        certificate_pack(&canonical, bytes);
        assert_true(certificate_unpack(bytes, f.n, f.m, &other));
        assert_same(&canonical, &other);
    }
    buffer_free(&text);
}

/* Ids are promised for ever, so these must never be edited. */
TEST(released_ids_stay_as_they_are) {
    const char *cases[][2] = {{"*", "0.1.0"},
                              {"01* *01 1*0 000 111", "3.5.6bm1c"},
                              {"00 1* *1", "2.3.84"},
                              {"000* 111* 10*0 01*1 0*10 1*01 *011 *100", "4.8.1jlib47mig9"}};
    assert_true(id_scheme_holds());
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        formula_from_cubes(&f, cases[i][0]);
        id_slot id = id_of(&f);
        assert_string_equal(id.text, cases[i][1]);
    }
}

/* Past 128 vertices another of nauty's algorithms labels the graph. */
TEST(released_ids_of_large_formulas_stay_as_they_are) {
    buffer text = {0};
    uint64_t hash = 0;
    f = (formula){.n = 40, .m = 80};
    for (int i = 0; i < 40; i++) {
        f.clauses[i] = (clause){bit_at(i), bit_at((i + 1) % 40)};
        f.clauses[40 + i] = (clause){bit_at(i) | bit_at((i + 3) % 40), bit_at((i + 11) % 40)};
    }
    assert_true(formula_canonical(&f, &canonical, NULL, NULL));
    id_print(&text, &canonical);
    for (size_t i = 0; i < text.size; i++)
        hash = hash * 1000003 + (uint8_t)text.data[i];
    assert_int_equal(hash, 0x72fa12b1c1757672);
    buffer_free(&text);
}

TEST(bad_ids_are_refused_with_the_cause) {
    const char *cases[][2] = {
        {"3.5", "must start"},        {"3.5.6bm1", "5 digits"},
        {"3.5.6bM1c", "character 7"}, {"3.5.6bm1v", "no formula"},
        {"3.5.b6m1c", "canonical"},   {"65.1.0", "at most 64"},
        {"3.0.", "between 1"},        {"1.2.0", "canonical"},
        {"0.1.1", "no formula"},      {"99999999999999999999.1.0", "at most 64"},
        {"00.1.0", "leading zeros"},  {"3.05.6bm1c", "leading zeros"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_refuses(id_parse(cases[i][0], strlen(cases[i][0]), &f, &why), cases[i][1]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(renaming_flipping_and_reordering_never_change_the_canonical_form),
        cmocka_unit_test(automorphisms_and_orbits_are_those_of_the_definition),
        cmocka_unit_test(group_orders_are_exact_beyond_any_machine_number),
        cmocka_unit_test(ids_and_certificates_give_the_formula_back),
        cmocka_unit_test(released_ids_stay_as_they_are),
        cmocka_unit_test(released_ids_of_large_formulas_stay_as_they_are),
        cmocka_unit_test(bad_ids_are_refused_with_the_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
