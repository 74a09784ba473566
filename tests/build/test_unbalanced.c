/* The row search tests balance by a hash, which lets a wrong row pass too rarely for any other test
 * to see. Here it runs with a filter that lets all of them pass, and must give the same formulas.
 */
#include "tests/support/testing.h"

#include "build/rows/state.h"

static uint32_t filter_candidates(const candidate_list *from, const candidate_filter *filter,
                                  candidate_list *to) {
    to->count = 0;
    for (size_t at = 0; at < from->count; at++) {
        row r = candidate_row(from, at);
        if (!(row_columns(r) & ~filter->unfinished)) {
            to->plus.items[to->count] = r.plus;
            to->minus.items[to->count++] = r.minus;
        }
    }
    return filter->unfinished;
}

/* Factors do not matter to the ids of ruh. */
static bool narrow_boxes(box_stack *boxes, size_t count, row r, size_t *end) {
    (void)boxes, (void)r;
    *end = count;
    return false;
}

#include "build/rows/search.h"

static void *careless_worker_new(const void *plan, simd_level simd) {
    row_search *s = ROW_GENERATOR.worker_new(plan, simd);
    if (s)
        s->search_unit = search_unit;
    return s;
}

TEST(unbalanced_candidates_change_no_output) {
    generator careless = ROW_GENERATOR;
    careless.worker_new = careless_worker_new;
    for (int m = 4; m <= 9; m++)
        assert_ids_equal(
            generated_ids(&careless, (generator_level){CLASS_RUH, m, UINT64_MAX}, SIMD_SCALAR),
            ids_of_level(CLASS_RUH, m, UINT64_MAX));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(unbalanced_candidates_change_no_output)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
