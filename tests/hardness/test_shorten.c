/* Splitting, rewriting and the shortener, each held against the independent checker. */
#include "catalog/formula/minimal.h"
#include "hardness/shorten/rewriting.h"
#include "hardness/shorten/shortener.h"
#include "hardness/solver.h"
#include "tests/support/testing.h"

static formula f;
static subformula reduced;

static void draw_unsatisfiable(int n, int m, int percent) {
    do
        random_formula(&f, n, m, percent);
    while (formula_is_unsatisfiable(&f, &(budget){INT64_MAX}, NULL) != YES);
}

static int split_from_axioms(splitter *s, clause wanted) {
    assert_true(draft_reset(s->draft, &f));
    s->premises.count = 0;
    for (int i = 0; i < f.m; i++)
        VECTOR_PUSH(&s->premises, i);
    s->most_lines = SIZE_MAX;
    s->most_work = s->splits_left = INT64_MAX;
    return split_derive(s, wanted);
}

static void assert_refutes(const draft *d) {
    long_refutation proof = {0};
    assert_true(draft_save(d, &proof));
    assert_succeeds(long_refutation_check(&f, &proof, &why));
    assert_int_equal(long_refutation_used_length(&f, &proof), d->length);
    long_refutation_free(&proof);
}

TEST(splitting_derives_exactly_the_clauses_that_follow) {
    draft d = {0};
    splitter s = {.draft = &d, .random = &(dice){1}};
    int derived = 0, tried = rounds(500);
    random_seed(1);
    for (int round = 0; round < tried; round++) {
        random_formula(&f, 7, 12 + random_below(12), 45);
        clause wanted = clause_with((clause){0, 0}, random_below(7), random_below(2)), gap;
        int line = split_from_axioms(&s, wanted);
        assert_int_equal(line >= 0, decide_covers(f.clauses, f.m, wanted, &(budget){INT64_MAX},
                                                  NULL, &gap) == YES);
        if (line < 0)
            continue;
        clause found = d.lines.items[line].clause;
        assert_true(clause_equal(clause_common(found, wanted), found));
        derived++;
    }
    assert_in_range(derived, 1, tried - 1);
    VECTOR_FREE(&d.lines);
    VECTOR_FREE(&s.premises);
}

TEST(every_rewriting_leaves_a_refutation_and_keeps_to_its_growth) {
    draft d = {0};
    splitter s = {.draft = &d, .random = &(dice){2}};
    rewriter r = {.splitter = &s};
    int shortened = 0;
    random_seed(2);
    for (int round = 0; round < rounds(40); round++) {
        draw_unsatisfiable(10, 130, 50);
        draft_set_root(&d, split_from_axioms(&s, (clause){0, 0}));
        if (d.length == 1) /* an empty clause, and so no step */
            continue;
        assert_true(rewrite_begin(&r));
        for (int k = 0; k < 300; k++) {
            int before = d.length, growth = k % 3;
            assert_true(rewrite_step(&r, growth));
            assert_refutes(&d);
            assert_true(d.length <= before + growth);
            shortened += d.length < before;
        }
    }
    assert_true(shortened);
    rewriter_free(&r);
    VECTOR_FREE(&d.lines);
    VECTOR_FREE(&s.premises);
}

static int shortened_length(uint64_t seed) {
    best_refutation best;
    bool too_long = false;
    subformula_reduce(&reduced, &f);
    best_begin(&best, &f, &reduced);
    shortener *s = shortener_new(&best, seed, MAX_LONG_STEPS);
    assert_int_equal(shortener_open(s, NULL, NULL, &too_long), YES);
    for (int k = 0; k < 2000; k++)
        assert_true(shortener_step(s, NULL));
    assert_succeeds(long_refutation_check(&f, &best.proof, &why));
    int length = best.length;
    assert_int_equal(long_refutation_used_length(&f, &best.proof), length);
    shortener_free(s);
    best_free(&best);
    return length;
}

TEST(a_shortener_is_repeatable_and_comes_close_to_the_hardness) {
    static verdict v;
    solver exact = {0};
    random_seed(3);
    for (int round = 0; round < rounds(10); round++) {
        random_minimal(&f, 6, 10, 13);
        assert_succeeds(solver_solve(&exact, &f, 0, &v, &why));
        int length = shortened_length((uint64_t)round);
        assert_in_range(length, v.upper, v.upper + 2);
        assert_int_equal(shortened_length((uint64_t)round), length);
    }
    solver_release(&exact);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(splitting_derives_exactly_the_clauses_that_follow),
        cmocka_unit_test(every_rewriting_leaves_a_refutation_and_keeps_to_its_growth),
        cmocka_unit_test(a_shortener_is_repeatable_and_comes_close_to_the_hardness),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
