/* Catalogs store a split's number with unit numbers and positions, and go on from them in later
 * releases. So which formula lies in which unit, and before which position, must never change.
 *
 * If a test here fails, do not mend its figures: undo the change, or give the generator a new split
 * and keep the old one for the runs that it began. */
#include "tests/support/testing.h"

#include <inttypes.h>

#include "build/cover/cover_generator.h"
#include "tests/support/splits.h"

typedef struct {
    formula_class class;
    int m;
    size_t stride;
    split_fingerprint expected;
} pin;

/* Taken from the generator of the first release. */
static const pin ROW_PINS[] = {
    {CLASS_UH, 1, 1, {1, 1, 0x7c34397fc70b3196}},
    {CLASS_UH, 2, 1, {1, 1, 0xb56f34236981d7a6}},
    {CLASS_UH, 3, 1, {1, 1, 0xa7aed81122ea2d4d}},
    {CLASS_UH, 5, 1, {5, 7, 0x772da523388451e7}},
    {CLASS_UH, 8, 1, {40, 440, 0xf2a4de6ac3ed7837}},
    {CLASS_UH, 11, 31, {563, 3331, 0xc8f995177d6ce555}},
    {CLASS_RUH, 1, 1, {1, 1, 0x7c34397fc70b3196}},
    {CLASS_RUH, 4, 1, {1, 1, 0x9e6691faf0e43427}},
    {CLASS_RUH, 7, 1, {14, 11, 0x87abb615760290eb}},
    {CLASS_RUH, 10, 1, {157, 2148, 0x7286ab71ee1f95d4}},
    {CLASS_RUH, 11, 3, {467, 6105, 0xb568053b03f651dd}},
    {CLASS_RUH, 13, 211, {2795, 5159, 0x20903ff643f4c23d}},
    {CLASS_IUH, 1, 1, {1, 1, 0x7c34397fc70b3196}},
    {CLASS_IUH, 5, 1, {2, 1, 0xfcc347ba7f792504}},
    {CLASS_IUH, 9, 1, {82, 16, 0xee20984d33f15dff}},
    {CLASS_IUH, 12, 1, {910, 863, 0x941d4b4923c02f3c}},
    {CLASS_IUH, 13, 7, {2795, 1714, 0x3dc88c040c62b478}},
    {CLASS_IUH, 14, 37, {5262, 947, 0xef021723e2246c3e}},
    {CLASS_IUH, 15, 211, {16096, 808, 0x7fd77581059c5e57}},
};

static const pin LONG_ROW_PINS[] = {
    {CLASS_UH, 9, 1, {110, 2469, 0x47a837609b320214}},
    {CLASS_UH, 13, 1009, {3128, 13668, 0x04ea96266d1f4b65}},
    {CLASS_RUH, 12, 1, {910, 143504, 0x36616822c71a38c1}},
    {CLASS_RUH, 14, 101, {5262, 81123, 0xe7f4ce4b94ae4709}},
    {CLASS_RUH, 15, 1009, {16096, 47982, 0xdfb3c041e238b670}},
    {CLASS_IUH, 14, 1, {5262, 33804, 0x098463548724c80a}},
    {CLASS_IUH, 15, 7, {16096, 52782, 0x63a8b49a53a6b83c}},
    {CLASS_IUH, 17, 499, {92533, 11622, 0x920ec8816ed03754}},
    {CLASS_IUH, 18, 4001, {187815, 106117, 0x8dbf60b7bbf17bd1}},
    {CLASS_IUH, 16, 211, {32338, 921, 0xa2e9fabdcf162b7f}},
    /* These samples are empty, and hold only the number of units. */
    {CLASS_IUH, 19, 40009, {564121, 0, 0}},
    {CLASS_IUH, 20, 200003, {1088983, 0, 0}},
};

#define COUNT(array) (sizeof(array) / sizeof *(array))

static void assert_pinned(const pin *p, split_fingerprint actual) {
    if (actual.units != p->expected.units || actual.formulas != p->expected.formulas ||
        actual.sum != p->expected.sum)
        fail_msg("%s, m = %d: {%zu, %" PRIu64 ", 0x%016" PRIx64 "}", CLASS_NAMES[p->class], p->m,
                 actual.units, actual.formulas, actual.sum);
}

static split_fingerprint fingerprint_rows(const pin *p, variable_counts n_set, simd_level simd) {
    return fingerprint_split(&ROW_GENERATOR, (generator_level){p->class, p->m, n_set}, p->stride,
                             simd);
}

TEST(split_1_means_the_same_with_each_instruction_set) {
    assert_int_equal(ROW_GENERATOR.split, 1);
    for (simd_level simd = SIMD_SCALAR; simd <= machine_simd(); simd++)
        for (size_t i = 0; i < COUNT(ROW_PINS); i++)
            assert_pinned(&ROW_PINS[i], fingerprint_rows(&ROW_PINS[i], UINT64_MAX, simd));
}

/* The fingerprint is a sum over formulas, so those of the single n add up to the level's. */
TEST(split_1_means_the_same_for_each_single_n) {
    for (size_t i = 0; i < COUNT(ROW_PINS); i++) {
        const pin *p = &ROW_PINS[i];
        if (p->m > 12)
            continue;
        split_fingerprint whole = {.units = p->expected.units};
        for (int n = 0; n < p->m; n++) {
            split_fingerprint part = fingerprint_rows(p, bit_at(n), machine_simd());
            assert_int_equal(part.units, whole.units);
            whole.formulas += part.formulas;
            whole.sum += part.sum;
        }
        assert_pinned(p, whole);
    }
}

TEST(long_split_1_means_the_same_at_large_levels) {
    if (!long_tests())
        skip();
    for (size_t i = 0; i < COUNT(LONG_ROW_PINS); i++)
        assert_pinned(&LONG_ROW_PINS[i],
                      fingerprint_rows(&LONG_ROW_PINS[i], UINT64_MAX, machine_simd()));
}

TEST(split_3_means_the_same) {
    static const struct {
        int n;
        pin pin;
    } PINS[] = {
        {0, {CLASS_UH, 1, 1, {1, 1, 0xbe6a5385faaaa492}}},
        {1, {CLASS_UH, 2, 1, {1, 1, 0xb1fb655192ea792a}}},
        {3, {CLASS_RUH, 5, 1, {4, 1, 0xfcba3aba7f0afd43}}},
        {4, {CLASS_UH, 8, 1, {40, 58, 0xdcb01ebe786718d6}}},
        {4, {CLASS_RUH, 11, 1, {46, 70, 0x46e5fa22233a48fc}}},
        {5, {CLASS_UH, 10, 1, {216, 2928, 0x73c3c10b11f1a48f}}},
        {5, {CLASS_IUH, 13, 1, {407, 511, 0x9753bdcada31fcbe}}},
        {5, {CLASS_RUH, 12, 5, {318, 7345, 0xf45a4c4ee2ce7919}}},
        {5, {CLASS_UH, 17, 211, {1028, 809, 0x1ca00a7e9ac612ce}}},
        {5, {CLASS_UH, 24, 101, {1461, 635, 0x28abae9912b0670d}}},
        {5, {CLASS_UH, 27, 1, {340, 2268, 0xb22ff28677d4024d}}},
        {5, {CLASS_RUH, 32, 1, {1, 1, 0xa5df94514d606a2c}}},
    };
    assert_int_equal(COVER_GENERATOR.split, 3);
    for (size_t i = 0; i < COUNT(PINS); i++) {
        const pin *p = &PINS[i].pin;
        generator_level level = {p->class, p->m, bit_at(PINS[i].n)};
        assert_pinned(p, fingerprint_split(&COVER_GENERATOR, level, p->stride, machine_simd()));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(split_1_means_the_same_with_each_instruction_set),
        cmocka_unit_test(split_1_means_the_same_for_each_single_n),
        cmocka_unit_test(long_split_1_means_the_same_at_large_levels),
        cmocka_unit_test(split_3_means_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
