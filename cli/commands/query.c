#include <inttypes.h>
#include <unistd.h>

#include "cli/asking.h"
#include "cli/console.h"

/* A terminal gets only the start of a table that is too long to read there. */
enum { TERMINAL_MOST_ROWS = 1000, TERMINAL_FIRST_ROWS = 20 };

static bool floods_terminal(const arguments *a, uint64_t rows) {
    return rows > TERMINAL_MOST_ROWS && !a->given[OPTION_FORMAT] && !a->given[OPTION_LIMIT] &&
           !a->given[OPTION_SAMPLE] && isatty(STDOUT_FILENO);
}

static bool print_answer(const arguments *a, answer *found, buffer *out, failure *why) {
    listing_format format = (listing_format)a->choice[OPTION_FORMAT];
    uint64_t matches = answer_match_count(found), shown = answer_shown_count(found), rows;
    if (a->given[OPTION_COUNT]) {
        buffer_printf(out, "%" PRIu64 "\n", shown);
        return true;
    }
    bool cut = floods_terminal(a, shown);
    uint64_t most = cut ? TERMINAL_FIRST_ROWS : UNBOUNDED;
    if (!print_rows(found, format, most, out, &rows, why) || !emit(out, why))
        return false;
    if (cut)
        note("the first %d of %s formulas; narrow them with a filter such as --m 11, or get all "
             "with `| less` or --format table",
             TERMINAL_FIRST_ROWS, count_figure(matches).text);
    else if (format == LIST_TABLE && shown < matches)
        note("%s of %s formula%s", count_figure(shown).text, count_figure(matches).text,
             plural(matches));
    else if (format == LIST_TABLE)
        note("%s formula%s", count_figure(matches).text, plural(matches));
    if (a->given[OPTION_SAMPLE] && !a->given[OPTION_SEED])
        note("--seed %" PRIu64 " gives this sample again", a->seed);
    return true;
}

static status run(const arguments *a) {
    failure why;
    if (!listing_check_format((listing_format)a->choice[OPTION_FORMAT], a->given[OPTION_FIELDS],
                              &why))
        return complain(&why);
    question q = question_of(a, a->given[OPTION_COUNT] ? ASK_COUNT : ASK_LIST);
    q.shows_hardness =
        a->choice[OPTION_FORMAT] != LIST_IDS && a->choice[OPTION_FORMAT] != LIST_CUBES;
    return ask(a, &q, print_answer);
}

const command QUERY_COMMAND = {
    .name = "query",
    .operands = "",
    .summary = "list or count the formulas that match filters",
    .description =
        "Lists the formulas that match all filters. What the catalog lacks is computed first "
        "if that takes seconds; the hardest formulas and the counts of larger levels come from "
        "the published summary. Standard error says whether the answer is complete.",
    .example = "hitcat query --m 11 --hardest",
    .options = TAKES_FOR_QUERY | TAKES(REQUIRE_COMPLETE) | TAKES(FORMAT),
    .formats = LISTING_FORMATS,
    .default_class = CLASS_RUH,
    .run = run,
};
