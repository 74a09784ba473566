/* Which generator builds which hitting cells. Shards of two splits never add up. */
#include "tests/support/testing.h"

#include "build/generators.h"

static int split_for(int m, variable_counts n_set, bool sharded, uint64_t begun_splits) {
    return generator_for(&(generator_level){CLASS_RUH, m, n_set}, sharded, begun_splits)->split;
}

TEST(what_the_first_release_began_or_shared_out_stays_with_split_1) {
    for (int m = 1; m <= 20; m++) {
        assert_int_equal(split_for(m, bit_at(5), true, 0), 1);
        assert_int_equal(split_for(m, bit_at(5), false, bit_at(1)), 1);
        assert_int_equal(split_for(m, bit_at(5) | bit_at(6), false, 0), 1);
    }
}

TEST(large_levels_with_five_variables_go_to_split_3) {
    for (int m = 14; m <= 32; m++)
        assert_int_equal(split_for(m, bits_below(6), false, 0), 3);
    for (int m = 21; m <= 32; m++)
        assert_int_equal(split_for(m, bit_at(5), true, 0), 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_the_first_release_began_or_shared_out_stays_with_split_1),
        cmocka_unit_test(large_levels_with_five_variables_go_to_split_3),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
