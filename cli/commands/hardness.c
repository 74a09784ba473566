#include "api/hardness.h"
#include "cli/access.h"
#include "cli/console.h"
#include "cli/signals.h"

static status run(const arguments *a) {
    failure why;
    survey s = {0};
    daemon_options options = {.engine = (engine)a->choice[OPTION_ENGINE],
                              .time_limit = a->time_limit,
                              .jobs = a->jobs,
                              .watch = a->given[OPTION_WATCH]};
    daemon_result result = {0};
    double began = machine_seconds();
    signals_watch();
    store *catalog = open_catalog(a, STORE_WRITE, &why);
    if (catalog && options.watch)
        note("watching %s for formulas without hardness; Ctrl-C or SIGTERM stops",
             store_folder(catalog));
    bool ok = catalog &&
              fill_hardness(catalog, &a->filter, CATALOG_MAX_CLAUSES, options, signals_watch(),
                            &result, &why) &&
              survey_open(&s, catalog, &a->filter, &why);
    ok = survey_close(&s, ok, &why);
    store_close(catalog);
    if (!ok)
        return complain(&why);
    note("solved %s formula%s in %s%s", count_figure(result.solved).text, plural(result.solved),
         time_figure(machine_seconds() - began).text,
         s.solved || s.unsolved ? ""
                                : ": the catalog has none in range; `hitcat build` generates them");
    if (s.unsolved)
        note("incomplete: %s formula%s still %s only bounds; %s", count_figure(s.unsolved).text,
             plural(s.unsolved), s.unsolved == 1 ? "has" : "have",
             signals_stop_requested() ? "the same command goes on from here"
             : a->time_limit > 0
                 ? "a larger --time-limit tries again"
                 : "they came meanwhile, or are past the size limits of the engines");
    return s.unsolved && !options.watch ? STATUS_INCOMPLETE : STATUS_DONE;
}

const command HARDNESS_COMMAND = {
    .name = "hardness",
    .operands = "",
    .summary = "compute missing hardness, once or as a daemon",
    .description =
        "Computes the hardness and a shortest refutation of every formula in the catalog that "
        "lacks them, cheapest first. With --watch it stays and picks up what builders add. "
        "Several may run on one catalog. A formula that hit a time limit is tried again only "
        "with a larger one or with the other engine.",
    .example = "hitcat hardness --class iuh --m 15",
    .options = TAKES_FILTERS | TAKES(ENGINE) | TAKES(TIME_LIMIT) | TAKES(WATCH) | TAKES(JOBS),
    .default_class = CLASS_MU,
    .run = run,
};
