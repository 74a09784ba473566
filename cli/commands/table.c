#include "query/render/table.h"

#include "cli/access.h"
#include "cli/completeness.h"
#include "cli/console.h"
#include "cli/lazy.h"

/* In the order of table_format. */
static const char *const FORMATS[] = {"text", "csv", "latex", NULL};

static status run(const arguments *a) {
    failure why;
    survey s = {0};
    buffer out = {0};
    store *catalog = lazy_open(a, &why);
    bool ok = catalog && lazy_fill(catalog, &a->filter, true, a->jobs, &why) &&
              survey_open(&s, catalog, &a->filter, &why);
    if (ok)
        print_table(&out, (table_format)a->choice[OPTION_FORMAT], &s);
    status result = conclude(&out, survey_close(&s, ok, &why), &why);
    store_close(catalog);
    return result ? result : status_of_answer(a, state_completeness(a, &s, true));
}

const command TABLE_COMMAND = {
    .name = "table",
    .operands = "",
    .summary = "count formulas and give the greatest hardness for each n and m",
    .description =
        "Prints the tables of the paper: for each n and m, the number of formulas, their "
        "greatest hardness and how many attain it. A figure that is only a lower bound is "
        "marked >=. What the catalog lacks is computed first if that takes seconds.",
    .example = "hitcat table --class iuh --m 1..14",
    .options = TAKES_FILTERS | TAKES_LAZINESS | TAKES(FORMAT),
    .formats = FORMATS,
    .default_class = CLASS_RUH,
    .run = run,
};
