#include "cli/access.h"
#include "cli/console.h"
#include "cli/status_report.h"

static const char *const FORMATS[] = {"text", "json", NULL};

static status run(const arguments *a) {
    static const filter EVERYTHING = {.class = CLASS_MU};
    failure why;
    survey s;
    buffer out = {0};
    store *catalog = open_catalog(a, STORE_READ, &why);
    bool ok = survey_open(&s, catalog, &EVERYTHING, &why) &&
              print_status_report(&out, a->choice[OPTION_FORMAT], catalog, &s, &why);
    ok = survey_close(&s, ok, &why);
    store_close(catalog);
    return conclude(&out, ok, &why);
}

const command STATUS_COMMAND = {
    .name = "status",
    .operands = "",
    .summary = "show what is built, solved, missing and in progress",
    .description =
        "Shows each level of the catalog with its formulas, how many are solved and whether it "
        "is complete; missing shards; unfinished builds; and the size on disk.",
    .example = "hitcat status --format json",
    .options = TAKES(FORMAT),
    .formats = FORMATS,
    .run = run,
};
