/* The two checkers: of refutations in memory, and of TraceCheck text. */
#include "tests/support/testing.h"

#include "catalog/formats/print_proof.h"
#include "catalog/formats/tracecheck.h"
#include "hardness/solver.h"

static input in;
static verdict v;

static void solve_random(solver *s) {
    random_minimal(&in.formula, 3 + random_below(3), 4, 10);
    input_use_plain_names(&in);
    assert_succeeds(solver_solve(s, &in.formula, 0, &v, &why));
}

TEST(the_checker_rejects_corrupted_refutations) {
    solver s = {0};
    static refutation bad;
    random_seed(8);
    for (int round = 0; round < rounds(500); round++) {
        solve_random(&s);
        formula *f = &in.formula;
        int at = random_below(v.proof.count);
        refutation_copy(&bad, &v.proof);
        bad.steps[at].right = (uint16_t)(f->m + at);
        assert_refuses(refutation_check(f, &bad, &why), "does not precede");
        bad.steps[at].right = bad.steps[at].left;
        assert_refuses(refutation_check(f, &bad, &why), "exactly one");
        refutation_copy(&bad, &v.proof);
        bad.count--;
        assert_refuses(refutation_check(f, &bad, &why), "not the empty clause");
        /* Every axiom is needed, so nothing refutes the formula with one of them weakened. */
        f->clauses[random_below(f->m)].pos |= bit_at(f->n);
        assert_refuses(refutation_check(f, &v.proof, &why), "not the empty clause");
    }
    solver_release(&s);
}

TEST(the_checker_rejects_a_step_on_two_variables) {
    static refutation r = {2, 1, {{0, 1}}};
    formula_from_cubes(&in.formula, "00 11");
    assert_refuses(refutation_check(&in.formula, &r, &why), "exactly one");
}

static bool verify(const char *proof, int64_t *length, failure *why) {
    buffer text = {0};
    buffer_text(&text, proof);
    bool ok = tracecheck_verify(&in, &text, length, why);
    buffer_free(&text);
    return ok;
}

TEST(printed_proofs_pass_and_fail_with_any_literal_flipped) {
    solver s = {0};
    buffer text = {0};
    int64_t length;
    random_seed(9);
    for (int round = 0; round < rounds(200); round++, text.size = 0) {
        solve_random(&s);
        print_proof(&text, PROOF_TRACECHECK, &in.formula, &v.proof, NULL);
        assert_succeeds(verify(buffer_string(&text), &length, &why));
        assert_int_equal(length, v.upper);
        for (char *minus = text.data; (minus = strchr(minus, '-')); *minus++ = '-') {
            *minus = ' ';
            assert_refuses(verify(text.data, &length, &why), "line");
        }
    }
    buffer_free(&text);
    solver_release(&s);
}

#define AXIOMS "1 1 2 0 0\n2 -1 2 0 0\n3 1 -2 0 0\n4 -1 -2 0 0\n"

TEST(other_tools_ways_of_writing_are_accepted) {
    const char *proofs[] = {
        "9 0 20 10 0\n20 -2 0 4 3 0\n10 2 0 1 2 0\n4 -2 -1 0 0\n3 -2 1 0 0\n2 2 -1 0 0\n1 2 1 0 0",
        AXIOMS "5 * 1 2 0\n6 * 3 4 0\n7 * 5 6 0\n",
        "c no axioms\n5 2 0 1 2 0\n6 -2 0 3 4 0\n7 0 5 6 0\n", AXIOMS "5 2 0 1 2 0\n6 0 5 3 4 0\n"};
    int64_t length;
    formula_from_cubes(&in.formula, "00 10 01 11");
    input_use_plain_names(&in);
    for (size_t i = 0; i < sizeof proofs / sizeof *proofs; i++) {
        assert_succeeds(verify(proofs[i], &length, &why));
        assert_int_equal(length, 7);
    }
}

TEST(the_first_bad_line_is_named) {
    const char *cases[][2] = {
        {AXIOMS "5 2 0 1 2 0\n", "no line derives"},
        {"", "no line derives"},
        {AXIOMS "5 0 0\n", "line 5: it has no premises"},
        {AXIOMS "5 0 1 4 0\n", "line 5: its premises do not clash"},
        {AXIOMS "5 0 1 2 0\n6 x", "line 5: its clause is not the resolvent"},
        {AXIOMS "5 2 1 0 1 2 0\n", "line 5: its clause is not the resolvent"},
        {AXIOMS "9 0 1 2 0\n5 0 1 0\n", "line 5:"},
        {AXIOMS "5 0 1 0\n", "only one premise"},
        {AXIOMS "5 0 8 9 0\n", "line 5: its premise 8 is not"},
        {AXIOMS "5 2 0 6 1 0\n6 -1 2 0 5 4 0\n", "line "},
        {AXIOMS "5 * 5 1 0\n", "line 5: it depends on itself"},
        {AXIOMS "4 2 0 1 2 0\n", "line 5: the id 4 is used twice"},
        {AXIOMS "5 3 0 1 2 0\n", "line 5: the literal 3"},
        {AXIOMS "5 2 0 1 2", "line 5: the proof ends"},
        {AXIOMS "5 two 0 1 2 0", "line 5: 'two'"},
    };
    int64_t length;
    formula_from_cubes(&in.formula, "00 10 01 11");
    input_use_plain_names(&in);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_refuses(verify(cases[i][0], &length, &why), cases[i][1]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_checker_rejects_corrupted_refutations),
        cmocka_unit_test(the_checker_rejects_a_step_on_two_variables),
        cmocka_unit_test(printed_proofs_pass_and_fail_with_any_literal_flipped),
        cmocka_unit_test(other_tools_ways_of_writing_are_accepted),
        cmocka_unit_test(the_first_bad_line_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
