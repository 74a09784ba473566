#include "cli/access.h"
#include "cli/console.h"
#include "cli/status_report.h"

static const char *const FORMATS[] = {"text", "json", NULL};

enum { AS_TEXT, AS_JSON };

static status run(const arguments *a) {
    failure why;
    catalog_status found = {0};
    buffer out = {0};
    store *catalog = catalog_of_command(a, STORE_READ, &why);
    bool ok = catalog && status_read(catalog, &found, &why);
    if (ok && a->choice[OPTION_FORMAT] == AS_JSON)
        print_status_json(&out, &found);
    else if (ok)
        print_status_text(&out, &found);
    status_free(&found);
    store_close(catalog);
    return conclude(&out, ok, &why);
}

const command STATUS_COMMAND = {
    .name = "status",
    .operands = "",
    .summary = "show what is built, solved, missing and in progress",
    .description =
        "Shows each level of the catalog with its formulas, how many are solved, whether it "
        "is complete, and whether that rests on a build here or on a loaded claim; missing shards; "
        "unfinished builds; and the size on disk.",
    .example = "hitcat status --format json",
    .options = TAKES(FORMAT),
    .formats = FORMATS,
    .run = run,
};
