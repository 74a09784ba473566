/* Reading the lines of a dump. */
#include "tests/support/testing.h"

#include "dumps/line.h"

static const char LINE[] =
    "{\"id\":\"2.3.84\",\"n\":2,\"m\":3,\"deficiency\":1,\"literals\":4,\"aut\":2,\"hitting\":"
    "false,"
    "\"regular\":false,\"irreducible\":true,\"hardness\":5,\"lower\":5,\"upper\":5,\"tree\":5,"
    "\"clauses\":[[1],[2],[-1,-2]],\"refutation\":[[1,3],[2,4]]}";

/* Reads LINE with one part replaced, and prints what was read. */
static bool read_edited(const char *old, const char *new, buffer *printed, failure *why) {
    buffer text = {0}, batch = {0}, scratch = {0};
    const char *at = strstr(LINE, old);
    entry e;
    buffer_printf(&text, "%.*s%s%s", (int)(at - LINE), LINE, new, at + strlen(old));
    bool ok = line_read(text.data, text.size, &batch, &scratch, why) &&
              batch_next(&batch, &(size_t){0}, &e) && line_print(printed, &e, why);
    assert_true(ok || !batch.size);
    buffer_free(&text);
    buffer_free(&batch);
    buffer_free(&scratch);
    return ok;
}

TEST(any_json_spelling_of_a_line_reads_the_same) {
    const char *edits[][2] = {
        {"{", "{"}, {"\"n\":2,\"m\":3", "\"m\": 3 , \"n\": 2"}, {"]]}", "]],\"note\":1}\r"}};
    for (size_t i = 0; i < sizeof edits / sizeof *edits; i++) {
        buffer printed = {0};
        assert_succeeds(read_edited(edits[i][0], edits[i][1], &printed, &why));
        assert_int_equal(printed.size, sizeof LINE);
        assert_memory_equal(printed.data, LINE, sizeof LINE - 1);
        buffer_free(&printed);
    }
}

TEST(every_false_field_is_caught) {
    const char *edits[][3] = {
        {"2.3.84", "2.3.85", "satisfiable"},
        {"2.3.84", "2.3.", "bad id"},
        {"\"n\":2", "\"n\":3", "\"n\""},
        {"\"aut\":2", "\"aut\":22", "\"aut\""},
        {"\"irreducible\":true", "\"irreducible\":false", "\"irreducible\""},
        {"\"hardness\":5", "\"hardness\":6", "\"hardness\""},
        {"5,\"lower\":5,\"upper\":5", "6,\"lower\":6,\"upper\":6", "impossible"},
        {"5,\"lower\":5", "null,\"lower\":3", "impossible"},
        {"\"tree\":5", "\"tree\":4", "tree"},
        {"\"tree\":5,", "", "lacks the field"},
        {"[[1],", "[[-1],", "\"clauses\""},
        {"[2,4]", "[1,4]", "refutation is invalid"},
        {"[2,4]", "[0,4]", "refutation"},
        {",[2,4]", "", "refutation is invalid"},
        {"]]}", "]]", "not JSON"}};
    buffer printed = {0};
    for (size_t i = 0; i < sizeof edits / sizeof *edits; i++)
        assert_refuses(read_edited(edits[i][0], edits[i][1], &printed, &why), edits[i][2]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_json_spelling_of_a_line_reads_the_same),
        cmocka_unit_test(every_false_field_is_caught),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
