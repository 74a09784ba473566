/* What the cmocka suites share. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "tests/support/samples.h"

/* Asserts a library call that takes a failure called `why`, and shows its cause. */
#define assert_succeeds(call)                                                                      \
    do {                                                                                           \
        failure why = {0};                                                                         \
        if (!(call))                                                                               \
            fail_msg("%s: %s", #call, why.message);                                                \
    } while (0)

#define assert_refuses(call, words)                                                                \
    do {                                                                                           \
        failure why = {0};                                                                         \
        assert_false(call);                                                                        \
        if (!strstr(why.message, words))                                                           \
            fail_msg("'%s' does not mention '%s'", why.message, words);                            \
    } while (0)

/* Asserts that two lists are equal, and frees them. */
static inline void assert_ids_equal(id_list a, id_list b) {
    assert_int_equal(a.count, b.count);
    for (size_t i = 0; i < a.count && i < b.count; i++)
        assert_string_equal(a.items[i].text, b.items[i].text);
    VECTOR_FREE(&a);
    VECTOR_FREE(&b);
}

#define TEST(name) static void name(__attribute__((unused)) void **state)
