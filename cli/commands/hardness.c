#include "api/upkeep/hardness.h"
#include "cli/access.h"
#include "cli/console.h"
#include "cli/signals.h"

static const char *advice(const daemon_options *options, const hardness_result *result) {
    if (result->done.short_of_memory)
        return "memory was short, and a run with more tries again";
    if (signals_stop_requested())
        return "the same command goes on from here";
    if (options->time_limit > 0)
        return "a larger --time-limit tries again";
    return "they came meanwhile, or are past the size limits of the engines";
}

static void report(const daemon_options *options, const hardness_result *r, double seconds) {
    note("solved %s formula%s in %s%s", count_figure(r->done.solved).text, plural(r->done.solved),
         time_figure(seconds).text,
         r->solved || r->unsolved
             ? ""
             : ": the catalog has none in range; `hitcat build` generates them");
    if (r->open)
        note("incomplete: %s formula%s still %s only bounds%s; %s", count_figure(r->open).text,
             plural(r->open), r->open == 1 ? "has" : "have",
             options->goal.hardest ? ", and may be among the hardest" : "", advice(options, r));
    else if (r->unsolved)
        note("settled the hardest of the catalog's formulas in each cell; %s easier formula%s only "
             "bounds, which `hardness` without --hardest finishes",
             count_figure(r->unsolved).text, r->unsolved == 1 ? " has" : "s have");
}

static status run(const arguments *a) {
    failure why;
    daemon_options options = daemon_options_of(a);
    hardness_result result;
    double began = machine_seconds();
    const monitor *watch = signals_watch();
    store *catalog = catalog_of_command(a, STORE_WRITE, &why);
    if (catalog && options.watch)
        note("watching %s for formulas without hardness; Ctrl-C or SIGTERM stops",
             store_folder(catalog));
    bool ok = catalog && compute_hardness(catalog, &a->filter, options, watch, &result, &why);
    store_close(catalog);
    if (!ok)
        return complain(&why);
    report(&options, &result, machine_seconds() - began);
    return result.open && !options.watch ? STATUS_INCOMPLETE : STATUS_DONE;
}

const command HARDNESS_COMMAND = {
    .name = "hardness",
    .operands = "",
    .summary = "compute missing hardness, once or as a daemon",
    .description =
        "Computes the hardness and a shortest refutation of every formula in the catalog that "
        "lacks them, cheapest first. With --watch it stays and picks up what builders add. "
        "Several may run on one catalog. A formula that hit a time limit is tried again only "
        "with a larger one or with the other engine. With --hardest it settles only the greatest "
        "hardness for each n and m and the formulas that attain it, which is much quicker, and "
        "leaves the others with upper bounds below that value.",
    .example = "hitcat hardness --class iuh --m 15",
    .options = TAKES_FOR_HARDNESS,
    .default_class = CLASS_MU,
    .run = run,
};
