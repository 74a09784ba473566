#include <stdio.h>

#include "build/builder.h"
#include "build/rows/enumerator.h"
#include "cli/access.h"
#include "cli/console.h"
#include "cli/signals.h"

static build_request request_for(const arguments *a, int m) {
    return (build_request){a->filter.class, m,      filter_n_set(&a->filter, m), a->shard_index,
                           a->shard_count,  a->jobs};
}

static bool check_request(const arguments *a, failure *why) {
    uint64_t greatest = filter_greatest_m(&a->filter);
    if (greatest > MAX_GENERATED_CLAUSES || !range_greatest(&a->filter.ranges[BY_M]))
        return refuse_usage(why, "--m %s is outside the levels that can be built, 1..%d",
                            a->given[OPTION_M], MAX_GENERATED_CLAUSES);
    for (int m = 1; m <= (int)greatest; m++) {
        build_request request = request_for(a, m);
        if (!build_is_possible(&request, why))
            return false;
    }
    return true;
}

static void report(const arguments *a, int m, const build_result *result, double seconds) {
    char what[160];
    snprintf(what, sizeof what, "%s m = %d%s%.40s%s%.40s", CLASS_NAMES[a->filter.class], m,
             a->given[OPTION_N] ? ", n = " : "", a->given[OPTION_N] ? a->given[OPTION_N] : "",
             a->given[OPTION_SHARD] ? ", shard " : "",
             a->given[OPTION_SHARD] ? a->given[OPTION_SHARD] : "");
    if (!result->had_work)
        note("%s: already built", what);
    else
        note("%s: %s %s new formula%s in %s%s", what,
             result->finished ? "built," : "interrupted after", count_figure(result->added).text,
             plural(result->added), time_figure(seconds).text,
             result->finished ? "" : "; the same command goes on from here");
}

static status run(const arguments *a) {
    failure why;
    const monitor *watch = signals_watch();
    store *catalog = check_request(a, &why) ? open_catalog(a, STORE_WRITE, &why) : NULL;
    build_result result = {.finished = true};
    bool ok = catalog, any = false;
    for (int m = 1; ok && result.finished && m <= MAX_GENERATED_CLAUSES; m++) {
        build_request request = request_for(a, m);
        double began = machine_seconds();
        if (!request.n_set)
            continue;
        any = true;
        ok = build_level(catalog, &request, watch, &result, &why);
        if (ok)
            report(a, m, &result, machine_seconds() - began);
    }
    if (ok && !any)
        note("nothing to build: no formula can have these n and m");
    store_close(catalog);
    return !ok ? complain(&why) : result.finished ? STATUS_DONE : STATUS_INCOMPLETE;
}

const command BUILD_COMMAND = {
    .name = "build",
    .operands = "--m RANGE",
    .summary = "generate the formulas of a class into the catalog",
    .description =
        "Generates what the catalog lacks of iuh, ruh or uh, for all n unless --n is given, "
        "and keeps all stored hardness. After any interruption the same command goes on. "
        "Each further clause costs about ten times as much; `hitcat hardness` comes next.",
    .example = "hitcat build --class iuh --m 1..15",
    .options = TAKES(CLASS) | TAKES(N) | TAKES(M) | TAKES(SHARD) | TAKES(JOBS),
    .required = TAKES(M),
    .default_class = CLASS_RUH,
    .run = run,
};
