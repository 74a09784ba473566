#include "dumps/load.h"

#include "cli/access.h"
#include "cli/console.h"
#include "cli/signals.h"

static status run(const arguments *a) {
    const monitor *watch = signals_watch();
    status result = STATUS_DONE;
    store *catalog = NULL; /* opened late, so that a dump that is refused creates none */
    bool has_catalog = true;
    int at = 0;
    for (; has_catalog && at < a->operand_count && !signals_stop_requested(); at++) {
        failure why;
        dump d;
        change_count count = {0};
        bool ok = dump_open(&d, a->operands[at], &why);
        if (ok && !catalog)
            has_catalog = (catalog = open_catalog(a, STORE_WRITE, &why));
        uint64_t total = manifest_total(d.manifest.formulas);
        if (ok && catalog && dump_load(&d, catalog, a->jobs, watch, &count, &why))
            note("loaded %s: %s formula%s, %s new, %s improved", d.folder, count_figure(total).text,
                 plural(total), count_figure(count.added).text, count_figure(count.improved).text);
        else
            result = complain(&why);
        dump_close(&d);
    }
    store_close(catalog);
    return !result && at < a->operand_count ? STATUS_INCOMPLETE : signals_status(result);
}

const command LOAD_COMMAND = {
    .name = "load",
    .operands = "DIR...",
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .summary = "merge dumps into the catalog",
    .description =
        "Merges dumps into the catalog, after checking their checksums, canonical forms and "
        "refutations. A dump that is damaged or contradicts the catalog is refused whole, and "
        "the others are still loaded. Lower bounds are taken on trust until `hitcat verify "
        "--recompute`.",
    .example = "hitcat load shards/*",
    .options = TAKES(JOBS),
    .run = run,
};
