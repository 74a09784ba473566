/* Ranges, and what filters imply about the levels in range. */
#include "tests/support/testing.h"

#include "query/filter.h"

static uint64_t set_of(const char *text) {
    range r;
    assert_succeeds(range_parse(text, &r, &why));
    uint64_t set = 0;
    for (unsigned i = 0; i < 64; i++)
        set |= (uint64_t)range_has(&r, i) << i;
    return set;
}

TEST(ranges_mean_what_they_say) {
    assert_int_equal(set_of("7"), 1 << 7);
    assert_int_equal(set_of("7..9"), 7 << 7);
    assert_int_equal(set_of("7-9"), 7 << 7);
    assert_int_equal(set_of("<3"), 7);
    assert_int_equal(set_of("<= 2"), 7);
    assert_int_equal(set_of(">61"), (uint64_t)3 << 62);
    assert_int_equal(set_of(">=62,=0"), (uint64_t)3 << 62 | 1);
    assert_int_equal(set_of("..2"), 7);
    assert_int_equal(set_of("62.."), (uint64_t)3 << 62);
    assert_int_equal(set_of("1, 4..5,0"), 0x33);
    assert_int_equal(set_of("18446744073709551617"), 0);
}

TEST(bad_ranges_are_refused) {
    const char *texts[] = {"",      "..", "x",  "-1",    "7-",      "<0",  ">",
                           "=3..4", "7,", ",7", "1...3", "1..2..3", "1.5", "7 8"};
    range r;
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        assert_refuses(range_parse(texts[i], &r, &why), "is not a range");
    assert_refuses(range_parse("9..7", &r, &why), "7..9");
}

TEST(a_printed_set_reads_back) {
    buffer text = {0};
    random_seed(19);
    for (int round = 0; round < rounds(500); round++, text.size = 0) {
        uint64_t set = (uint64_t)(1 + random_below(4095)) << random_below(53);
        print_variable_counts(&text, set);
        assert_int_equal(set_of(buffer_string(&text)), set);
    }
    buffer_free(&text);
}

static uint64_t greatest_m(range_kind a, const char *first, range_kind b, const char *second) {
    static filter f;
    f = (filter){0};
    assert_succeeds(range_parse(first, &f.ranges[a], &why) &&
                    range_parse(second, &f.ranges[b], &why));
    return filter_greatest_m(&f);
}

TEST(other_filters_bound_m_only_where_that_is_certain) {
    assert_int_equal(greatest_m(BY_N, "..4", BY_M, "3.."), 16);
    assert_int_equal(greatest_m(BY_N, "7", BY_DEFICIENCY, "3"), 10);
    assert_int_equal(greatest_m(BY_HARDNESS, "19..20", BY_AUT, "1"), 10);
    assert_int_equal(greatest_m(BY_LITERALS, "0", BY_AUT, "1"), 1);
    assert_int_equal(greatest_m(BY_DEFICIENCY, "3", BY_N, "2.."), UNBOUNDED);
    assert_int_equal(greatest_m(BY_HARDNESS, "19..", BY_AUT, "1"), UNBOUNDED);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ranges_mean_what_they_say),
        cmocka_unit_test(bad_ranges_are_refused),
        cmocka_unit_test(a_printed_set_reads_back),
        cmocka_unit_test(other_filters_bound_m_only_where_that_is_certain),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
