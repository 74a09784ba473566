/* Questions about formulas that are in no catalog. */
#include "tests/support/testing.h"

#include "api/questions/answer.h"
#include "catalog/store/classify.h"

/* Each entry is made when it is asked for, in the place of the one before. */
typedef struct {
    int given, closed;
    buffer batch;
    entry current;
} source;

static bool next_entry(void *context, const entry **e, failure *why) {
    static const char *const CUBES[] = {"0 1", "01* *01 1*0 000 111", "0* 10 11", "00 01 10 11"};
    static formula f, canonical;
    static refutation proof = {.axioms = 2, .count = 1, .steps = {{0, 1}}};
    source *s = context;
    facts known;
    size_t offset = 0;
    *e = NULL;
    if (s->given == 4)
        return true;
    formula_from_cubes(&f, CUBES[s->given]);
    assert_true(classify(&f, NULL, &canonical, &known, why));
    bool solved = !s->given++;
    known.upper = solved ? 3 : 0;
    buffer_free(&s->batch);
    *e = &s->current;
    return batch_add(&s->batch, &canonical, &known, solved ? &proof : NULL, why) &&
           batch_next(&s->batch, &offset, &s->current);
}

static void close_source(void *context) {
    source *s = context;
    s->closed++;
    buffer_free(&s->batch);
}

static answer *pose(const char *const *options) {
    static const monitor QUIET;
    arguments given;
    failure unused;
    assert_succeeds(read_option_list(&given, options, TAKES_FOR_QUERY, CLASS_UH, &why));
    question q = question_of(&given, given.given[OPTION_COUNT] ? ASK_COUNT : ASK_LIST);
    answer *a = answer_new(&q, &(answer_settings){.watch = &QUIET}, &unused);
    assert_non_null(a);
    return a;
}

#define LIST(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Returns how many entries were asked for. */
static int assert_lists(const char *const *options, listing_format format, const char *expected) {
    source s = {0};
    entry_feed feed = {.next = next_entry, .close = close_source, .context = &s};
    answer *a = pose(options);
    buffer out = {0};
    listing l;
    assert_succeeds(answer_feed(a, &feed, &why));
    assert_succeeds(answer_begin_listing(a, format, &out, &l, &why));
    for (bool has_row = true; has_row;)
        assert_succeeds(answer_list_next(a, &out, &l, &has_row, &why));
    listing_end(&out, &l);
    assert_succeeds(answer_finish(a, true, &why));
    answer_free(a);
    assert_int_equal(s.closed, 1);
    assert_string_equal(buffer_string(&out), expected);
    buffer_free(&out);
    return s.given;
}

TEST(a_feed_passes_the_filter_the_condition_and_the_fields) {
    assert_lists(LIST("m=5"), LIST_IDS, "3.5.6bm1c\n");
    assert_lists(LIST("hardness=3..", "fields=m"), LIST_CSV, "m\n2\n");
    assert_lists(LIST("where=width < 3 and m != 3", "fields=m, refutation"), LIST_JSONL,
                 "{\"m\":2,\"refutation\":[[1,2]]}\n{\"m\":4,\"refutation\":null}\n");
    assert_lists(LIST("where=n = 2 or n = 3", "fields=sum(m) as s"), LIST_CSV, "s\n12\n");
}

TEST(a_limit_stops_the_feed) {
    assert_int_equal(assert_lists(LIST("where=n > 1", "limit=1"), LIST_IDS, "3.5.6bm1c\n"), 2);
}

TEST(a_feed_is_counted) {
    source s = {0};
    entry_feed feed = {.next = next_entry, .close = close_source, .context = &s};
    answer *a = pose(LIST("count", "where=points = m"));
    uint64_t count = 0;
    assert_succeeds(answer_feed(a, &feed, &why) && answer_count_fed(a, &count, &why));
    assert_int_equal(count, 2);
    answer_free(a);
}

TEST(a_feed_learns_what_is_read_and_has_no_subqueries) {
    answer *a = pose(LIST("aut=2", "where=depth > 1", "fields=n"));
    assert_int_equal(answer_fields_read(a),
                     bit_at(FIELD_AUT) | bit_at(field_named("depth")) | bit_at(field_named("n")));
    answer_free(a);
    a = pose(LIST("fields=(select max(saving) from formulas)"));
    assert_true(answer_fields_read(a) & fields_with(FROM_SOLVING));
    entry_feed feed = {0};
    assert_refuses(answer_feed(a, &feed, &why), "subquery");
    answer_free(a);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_feed_passes_the_filter_the_condition_and_the_fields),
        cmocka_unit_test(a_limit_stops_the_feed),
        cmocka_unit_test(a_feed_is_counted),
        cmocka_unit_test(a_feed_learns_what_is_read_and_has_no_subqueries),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
