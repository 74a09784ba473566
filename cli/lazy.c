#include "cli/lazy.h"

#include <math.h>

#include "api/hardness.h"
#include "build/builder.h"
#include "cli/access.h"
#include "cli/console.h"
#include "cli/signals.h"

/* The levels that take a second or two with their hardness. So does any cell with few variables. */
static const int QUICK_LEVELS[] = {[CLASS_IUH] = 14, [CLASS_RUH] = 12, [CLASS_UH] = 11};
enum { QUICK_VARIABLES = 4 };
static const double QUICK_SECONDS = 3, SECONDS_FOR_ONE = 2;

store *lazy_open(const arguments *a, failure *why) {
    return open_catalog(a, a->given[OPTION_NO_COMPUTE] ? STORE_READ : STORE_WRITE_IF_ALLOWED, why);
}

static uint64_t quick_levels(const survey *s) {
    const filter *f = s->filter;
    if (!class_is_generated(f->class))
        return 0;
    uint64_t quick = bits_below(QUICK_LEVELS[f->class]);
    for (int m = 1; m <= 1 << QUICK_VARIABLES; m++)
        quick |= filter_n_set(f, m) >> (QUICK_VARIABLES + 1) ? 0 : bit_at(m - 1);
    return quick & s->missing_levels;
}

/* A rough fit to the benchmark, good enough to tell seconds from minutes. */
static double expected_seconds(const group *g) {
    double searching = 1e-5 * pow(2.5, g->segment.m - 14) * (g->traits & IRREDUCIBLE ? 1 : 0.2);
    return (double)g->count * (1.5e-6 + searching) * pow(3, fmax(g->segment.n - 8, 0));
}

/* The greatest m up to which the unsolved formulas are quick, and how many they are. */
static int quick_to_solve(const survey *s, uint64_t *count) {
    double seconds = 0;
    int greatest = 0;
    *count = 0;
    for (uint64_t rest = s->unsolved_levels; rest; rest &= rest - 1) {
        uint64_t in_level = 0;
        for (size_t i = 0; i < s->matching.count; i++) {
            const group *g = &s->matching.items[i];
            if (!g->hardness && g->segment.m == lowest_bit(rest) + 1) {
                seconds += expected_seconds(g);
                in_level += g->count;
            }
        }
        if (seconds > QUICK_SECONDS)
            break;
        greatest = lowest_bit(rest) + 1;
        *count += in_level;
    }
    return greatest;
}

static bool build_levels(store *catalog, const filter *f, uint64_t levels, int jobs, failure *why) {
    buffer list = {0};
    print_number_set(&list, levels, 1);
    note("building %s for m = %s; the catalog keeps it for next time", CLASS_NAMES[f->class],
         buffer_string(&list));
    buffer_free(&list);
    for (; levels && !signals_stop_requested(); levels &= levels - 1) {
        int m = lowest_bit(levels) + 1;
        build_request request = {f->class, m, filter_n_set(f, m), 0, 1, jobs};
        build_result result;
        if (!build_level(catalog, &request, signals_watch(), &result, why))
            return false;
    }
    return true;
}

bool lazy_fill(store *catalog, const filter *f, bool with_hardness, int jobs, failure *why) {
    if (!store_is_writable(catalog))
        return true;
    survey s;
    filter wide = *f; /* spares a scan, at the price of solving a little more */
    wide.ranges[BY_AUT].count = 0;
    bool ok = survey_open(&s, catalog, &wide, why);
    uint64_t levels = ok ? quick_levels(&s) : 0, count = 0;
    if (levels)
        ok = survey_close(&s, ok, why) && build_levels(catalog, f, levels, jobs, why) &&
             survey_open(&s, catalog, &wide, why);
    int greatest = ok && with_hardness ? quick_to_solve(&s, &count) : 0;
    ok = survey_close(&s, ok, why);
    if (ok && count && !signals_stop_requested()) {
        daemon_options options = {
            .time_limit = SECONDS_FOR_ONE, .jobs = jobs, .ignore_claims = true};
        daemon_result result;
        note("computing the hardness of %s formula%s", count_figure(count).text, plural(count));
        ok = fill_hardness(catalog, &wide, greatest, options, signals_watch(), &result, why);
    }
    signals_unwatch();
    return ok;
}
