/* The promises of hitcat.h that Python's tests cannot reach. */
#include <ftw.h>
#include <pthread.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "api/hitcat.h"
#include "tests/support/testing.h"

#define LIST(...) ((const char *const[]){__VA_ARGS__, NULL})

#define assert_status(call, wanted, words)                                                         \
    do {                                                                                           \
        hitcat_status got = (call);                                                                \
        if (got != (wanted) || !strstr(hitcat_message(session), words))                            \
            fail_msg("%s: status %d, '%s'", #call, got, hitcat_message(session));                  \
    } while (0)
#define assert_ok(call) assert_status(call, HITCAT_OK, "")

static hitcat_session *session;
static hitcat_catalog *catalog;
static char folder[4096];

static hitcat_formula *formula_of(const char *text) {
    hitcat_formula *f;
    assert_ok(hitcat_formula_from_text(session, text, strlen(text), &f));
    return f;
}

/* Five pigeons in four holes: no engine finishes it. */
static hitcat_formula *pigeonhole(void) {
    enum { HOLES = 4 };
    int32_t literals[200];
    size_t count = 0;
    for (int p = 0; p <= HOLES; p++) {
        for (int h = 1; h <= HOLES; h++)
            literals[count++] = p * HOLES + h;
        literals[count++] = 0;
        for (int q = 0; q < p; q++)
            for (int h = 1; h <= HOLES; h++) {
                literals[count++] = -(p * HOLES + h);
                literals[count++] = -(q * HOLES + h);
                literals[count++] = 0;
            }
    }
    hitcat_formula *f;
    assert_ok(hitcat_formula_from_literals(session, literals, count, &f));
    return f;
}

TEST(steps_use_the_numbers_of_the_input) {
    const int32_t given[] = {7, 9, 0, 5, -5, 0, 7, -9, 0, 7, 9, 0, -7, 0};
    const int32_t kept[] = {7, 9, 0, 1, -1, 0, 7, -9, 0, 7, 9, 0, -7, 0};
    int32_t back[14];
    hitcat_formula *f;
    hitcat_solution *found;
    assert_ok(hitcat_formula_from_literals(session, given, 14, &f));
    assert_non_null(strstr(hitcat_notes(session), "warning: clause 2: a tautology"));
    assert_int_equal(hitcat_formula_literals(f, NULL, 0), 14);
    assert_int_equal(hitcat_formula_literals(f, back, 14), 14);
    assert_memory_equal(back, kept, sizeof kept);
    assert_ok(hitcat_solve(session, f, NULL, NULL, &found));
    assert_string_equal(hitcat_notes(session), "");
    hitcat_formula_free(f); /* the solution does not depend on it */
    assert_int_equal(hitcat_solution_hardness(found), 5);
    assert_true(hitcat_solution_complete(found));
    int left, right;
    assert_true(hitcat_solution_step(found, 0, &left, &right));
    assert_int_equal(left * right, 1 * 3);
    assert_true(hitcat_solution_step(found, 1, &left, &right));
    assert_int_equal(left * right, 5 * 6);
    assert_false(hitcat_solution_step(found, 2, &left, &right));
    assert_false(hitcat_solution_step(found, -1, &left, &right));
    hitcat_solution_free(found);
}

TEST(a_text_of_the_session_may_be_an_argument_of_its_next_call) {
    hitcat_formula *f = formula_of("01* *01 1*0 000 111"), *again;
    hitcat_solution *found;
    hitcat_value id;
    const char *proof;
    int64_t length;
    assert_ok(hitcat_formula_field(session, f, "id", &id));
    assert_ok(hitcat_formula_from_text(session, id.text, strlen(id.text), &again));
    assert_ok(hitcat_solve(session, again, NULL, NULL, &found));
    assert_ok(hitcat_solution_print(session, found, "lrat", &proof));
    assert_ok(hitcat_check(session, again, proof, strlen(proof), &length));
    assert_int_equal(length, 10);
    hitcat_solution_free(found);
    hitcat_formula_free(again);
    hitcat_formula_free(f);
}

TEST(mistakes_are_statuses_and_leave_no_result) {
    hitcat_formula *f = formula_of("0 1"), *made = f;
    hitcat_solution *found;
    hitcat_answer *a;
    hitcat_value value;
    assert_status(hitcat_formula_from_literals(session, (int32_t[]){1}, 1, &made), HITCAT_INVALID,
                  "does not end with 0");
    assert_null(made);
    assert_status(hitcat_formula_from_literals(session, (int32_t[]){INT32_MIN, 0}, 2, &made),
                  HITCAT_INVALID, "clause 1: the variable");
    assert_status(hitcat_formula_from_text(session, NULL, 0, &made), HITCAT_INVALID, "NULL");
    assert_status(hitcat_solve(session, NULL, NULL, NULL, &found), HITCAT_INVALID, "NULL");
    assert_status(hitcat_solve(session, f, NULL, NULL, NULL), HITCAT_INVALID, "NULL");
    assert_status(hitcat_answer_next(session, NULL), HITCAT_INVALID, "NULL");
    assert_int_equal(hitcat_solve(NULL, f, NULL, NULL, &found), HITCAT_INVALID);
    assert_status(hitcat_formula_field(session, f, "widht", &value), HITCAT_INVALID, "'width'");
    static const char *const WRONG[][3] = {
        {"m=5", "m=6", "twice"},           {"m=5", "hardest=1", "no value"},
        {"m=5", "where", "needs a value"}, {"m=5", "hardes", "did you mean 'hardest'"},
        {"m=5", "again", "no option"},     {"m=5", "", "no option"},
        {"m=5", "jobs=0", "from 1 to"}};
    for (size_t i = 0; i < sizeof WRONG / sizeof *WRONG; i++) {
        assert_status(hitcat_catalog_query(session, catalog, LIST(WRONG[i][0], WRONG[i][1]), &a),
                      HITCAT_INVALID, WRONG[i][2]);
        assert_null(a);
    }
    assert_ok(hitcat_formula_field(session, f, "m", &value));
    assert_string_equal(hitcat_message(session), "");
    hitcat_formula_free(f);
}

TEST(rows_have_typed_values_and_outlive_their_options_catalog_and_session) {
    hitcat_session *other = hitcat_session_new();
    hitcat_catalog *second;
    hitcat_answer *a;
    char fields[] = "fields=id, hardness, hitting, m / 2.0, clauses, null";
    assert_ok(hitcat_catalog_open(other, folder, NULL, &second));
    assert_ok(hitcat_catalog_query(other, second, LIST("class=iuh", "m=5", fields), &a));
    memset(fields, 0, sizeof fields);
    hitcat_catalog_close(second);
    hitcat_session_free(other);
    assert_int_equal(hitcat_answer_value(a, 0).kind, HITCAT_UNKNOWN);
    assert_ok(hitcat_answer_next(session, a));
    assert_string_equal(hitcat_answer_value(a, 0).text, "3.5.6bm1c");
    assert_int_equal(hitcat_answer_value(a, 1).integer, 10);
    assert_true(hitcat_answer_value(a, 3).real == 2.5);
    const hitcat_kind kinds[] = {HITCAT_TEXT, HITCAT_INTEGER, HITCAT_BOOLEAN, HITCAT_REAL,
                                 HITCAT_JSON, HITCAT_UNKNOWN, HITCAT_UNKNOWN};
    for (int column = 0; column < 7; column++)
        assert_int_equal(hitcat_answer_value(a, column).kind, kinds[column]);
    for (int again = 0; again < 2; again++)
        assert_int_equal(hitcat_answer_next(session, a), HITCAT_END);
    assert_int_equal(hitcat_answer_value(a, 0).kind, HITCAT_UNKNOWN);
    assert_string_equal(hitcat_answer_column(a, 1), "hardness");
    assert_null(hitcat_answer_column(a, 6));
    assert_true(hitcat_answer_complete(a));
    assert_int_equal(hitcat_answer_count(a), 1);
    hitcat_answer_free(a);
}

typedef struct {
    pthread_t caller;
    int asked;
    bool misbehaved; /* asked on another thread, or the session could be entered again */
} stopper;

static bool stop_at_second_asking(void *context) {
    stopper *s = context;
    hitcat_formula *f;
    s->misbehaved |= !pthread_equal(pthread_self(), s->caller) ||
                     hitcat_formula_from_text(session, "0 1", 3, &f) != HITCAT_INVALID;
    return ++s->asked % 2 == 0;
}

TEST(the_callback_stops_every_long_call) {
    static const char ENDLESS[] = "with recursive c(x) as (select 1 union all select x + 1 from c) "
                                  "select count(*) from c";
    stopper s = {.caller = pthread_self()};
    hitcat_formula *f = pigeonhole();
    hitcat_solution *found;
    hitcat_answer *a;
    uint64_t added;
    bool complete;
    hitcat_set_stop(session, stop_at_second_asking, &s);
    assert_ok(hitcat_solve(session, f, NULL, NULL, &found));
    assert_false(hitcat_solution_complete(found));
    assert_int_equal(hitcat_solution_hardness(found), 0);
    assert_true(hitcat_solution_lower(found) >= 2 * 45 - 1);
    assert_ok(hitcat_catalog_build(session, catalog, LIST("class=iuh", "m=17", "jobs=2"), &added,
                                   &complete));
    assert_false(complete);
    assert_ok(hitcat_catalog_sql(session, catalog, ENDLESS, LIST("no-compute"), &a));
    assert_int_equal(hitcat_answer_next(session, a), HITCAT_STOPPED);
    assert_status(hitcat_answer_next(session, a), HITCAT_FAILED, "interrupted");
    hitcat_set_stop(session, NULL, NULL);
    assert_int_equal(s.asked, 6);
    assert_false(s.misbehaved);
    hitcat_answer_free(a);
    hitcat_solution_free(found);
    hitcat_formula_free(f);
}

typedef struct {
    const hitcat_formula *formula;
    hitcat_status status;
    int hardness;
    int64_t count;
} errand;

static void *run_errand(void *argument) {
    errand *e = argument;
    hitcat_session *own = hitcat_session_new();
    hitcat_solution *found = NULL;
    hitcat_answer *a = NULL;
    const char *text;
    e->status = hitcat_solve(own, e->formula, catalog, LIST("engine=sat"), &found);
    if (!e->status)
        e->status = hitcat_solution_print(own, found, "latex", &text);
    if (!e->status)
        e->status = hitcat_catalog_query(own, catalog, LIST("m=8", "fields=refutation"), &a);
    while (!e->status && !(e->status = hitcat_answer_next(own, a)))
        e->count++;
    e->hardness = found ? hitcat_solution_hardness(found) : 0;
    hitcat_answer_free(a);
    hitcat_solution_free(found);
    hitcat_session_free(own);
    return NULL;
}

static pthread_t start_errand(errand *e, size_t stack_bytes) {
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack_bytes);
    assert_int_equal(pthread_create(&thread, &attributes, run_errand, e), 0);
    pthread_attr_destroy(&attributes);
    return thread;
}

TEST(threads_share_handles_and_a_small_stack_is_refused) {
    enum { THREADS = 4, SMALL_STACK = 64 << 10, THREADS_OWN_NEEDS = 64 << 10 };
    hitcat_formula *f = formula_of("3.5.6bm1c");
    errand errands[THREADS], cramped = {.formula = f};
    pthread_t threads[THREADS];
    pthread_join(start_errand(&cramped, SMALL_STACK), NULL);
    assert_int_equal(cramped.status, HITCAT_FAILED);
#ifdef SANITIZED /* they keep their own data on a thread's stack */
    const size_t enough = 4 * HITCAT_STACK_BYTES;
#else
    const size_t enough = HITCAT_STACK_BYTES + THREADS_OWN_NEEDS;
#endif
    for (int i = 0; i < THREADS; i++) {
        errands[i] = (errand){.formula = f};
        threads[i] = start_errand(&errands[i], enough);
    }
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    for (int i = 0; i < THREADS; i++) {
        assert_int_equal(errands[i].status, HITCAT_END);
        assert_int_equal(errands[i].hardness, 10);
        assert_int_equal(errands[i].count, 59);
    }
    hitcat_formula_free(f);
}

static bool child_behaves(hitcat_answer *inherited) {
    hitcat_catalog *own;
    hitcat_answer *a;
    bool refused = hitcat_answer_next(session, inherited) == HITCAT_FAILED &&
                   strstr(hitcat_message(session), "fork") &&
                   hitcat_catalog_query(session, catalog, LIST("m=7"), &a) == HITCAT_FAILED;
    hitcat_answer_free(inherited);
    hitcat_catalog_close(catalog);
    return refused && !hitcat_catalog_open(session, folder, NULL, &own) &&
           !hitcat_catalog_query(session, own, LIST("m=7"), &a) && !hitcat_answer_next(session, a);
}

TEST(a_child_is_refused_what_it_inherits_and_the_parent_goes_on) {
    hitcat_answer *a;
    assert_ok(hitcat_catalog_query(session, catalog, LIST("m=7"), &a));
    assert_ok(hitcat_answer_next(session, a));
    pid_t child = fork();
    if (!child)
        _exit(!child_behaves(a));
    int status, rows = 1;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
    while (!hitcat_answer_next(session, a))
        rows++;
    assert_int_equal(rows, 11);
    hitcat_answer_free(a);
}

static void assert_same_value(hitcat_value a, hitcat_value b) {
    assert_int_equal(a.kind, b.kind);
    assert_int_equal(a.integer, b.integer);
    assert_string_equal(a.text ? a.text : "", b.text ? b.text : "");
}

TEST(every_field_is_the_same_in_a_query_and_for_a_formula) {
    char fields[512] = "fields=id";
    int count = 1, rows = 0;
    for (; hitcat_field_name(count); count++) {
        assert_non_null(hitcat_field_meaning(count));
        snprintf(fields + strlen(fields), sizeof fields - strlen(fields), ",%s",
                 hitcat_field_name(count));
    }
    hitcat_answer *a;
    assert_ok(hitcat_catalog_query(session, catalog, LIST("class=smu", "m=1..7", fields), &a));
    for (; hitcat_answer_next(session, a) == HITCAT_OK; rows++) {
        const char *id = hitcat_answer_value(a, 0).text;
        hitcat_formula *f;
        hitcat_value value;
        assert_ok(hitcat_formula_from_text(session, id, strlen(id), &f));
        for (int i = 0; i < count; i++) {
            assert_ok(hitcat_formula_field(session, f, hitcat_field_name(i), &value));
            assert_int_not_equal(value.kind, HITCAT_UNKNOWN);
            assert_same_value(value, hitcat_answer_value(a, i));
        }
        hitcat_formula_free(f);
    }
    assert_true(rows > 100 && count >= 26);
    hitcat_answer_free(a);
}

static int open_all(void **state) {
    const char *scratch = getenv("TMPDIR");
    (void)state;
    snprintf(folder, sizeof folder, "%s/hitcat-test-XXXXXX", scratch ? scratch : "/tmp");
    session = hitcat_session_new();
    return !mkdtemp(folder) || hitcat_catalog_open(session, folder, NULL, &catalog);
}

static int remove_file(const char *name, const struct stat *file, int kind, struct FTW *place) {
    (void)file, (void)kind, (void)place;
    return remove(name);
}

static int close_all(void **state) {
    (void)state;
    hitcat_catalog_close(catalog);
    hitcat_session_free(session);
    return nftw(folder, remove_file, 4, FTW_DEPTH | FTW_PHYS);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(steps_use_the_numbers_of_the_input),
        cmocka_unit_test(a_text_of_the_session_may_be_an_argument_of_its_next_call),
        cmocka_unit_test(mistakes_are_statuses_and_leave_no_result),
        cmocka_unit_test(rows_have_typed_values_and_outlive_their_options_catalog_and_session),
        cmocka_unit_test(the_callback_stops_every_long_call),
        cmocka_unit_test(threads_share_handles_and_a_small_stack_is_refused),
        cmocka_unit_test(a_child_is_refused_what_it_inherits_and_the_parent_goes_on),
        cmocka_unit_test(every_field_is_the_same_in_a_query_and_for_a_formula),
    };
    return cmocka_run_group_tests(tests, open_all, close_all);
}
