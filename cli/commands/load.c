#include "api/upkeep/load.h"

#include "cli/access.h"
#include "cli/console.h"
#include "cli/signals.h"

typedef struct {
    const arguments *arguments;
    store *catalog;
} loading;

static store *open_for_load(void *context, failure *why) {
    loading *l = context;
    l->catalog = catalog_of_command(l->arguments, STORE_WRITE, why);
    return l->catalog;
}

static void report(void *context, const load_outcome *o) {
    (void)context;
    if (o->refusal)
        complain(o->refusal);
    else
        note("loaded %s: %s formula%s, %s new, %s improved", o->folder,
             count_figure(o->formulas).text, plural(o->formulas), count_figure(o->count.added).text,
             count_figure(o->count.improved).text);
}

static status run(const arguments *a) {
    loading l = {.arguments = a};
    load_request request = {.folders = a->operands,
                            .folder_count = a->operand_count,
                            .jobs = a->jobs,
                            .open_target = open_for_load,
                            .report = report,
                            .context = &l};
    load_result result = load_dumps(&request, signals_watch());
    store_close(l.catalog);
    if (result.refused)
        return signals_status(STATUS_FAILED);
    return result.untried ? STATUS_INCOMPLETE : STATUS_DONE;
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
        "--recompute`, and claims of completeness until `hitcat build --again`.",
    .example = "hitcat load shards/*",
    .options = TAKES(JOBS),
    .run = run,
};
