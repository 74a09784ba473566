#include <strings.h>

#include "catalog/support/files.h"
#include "cli/access.h"
#include "cli/completeness.h"
#include "cli/console.h"
#include "cli/lazy.h"
#include "query/render/chart.h"

static const char *const FORMATS[] = {"svg", "csv", NULL};

/* Unless it is asked for, a class is drawn only where it has formulas of its own, or is one of the
 * paper's two and complete. Elsewhere its bar would be a narrower class's under another name. */
static uint64_t levels_of_its_own(const survey *s) {
    formula_class class = s->filter->class;
    uint64_t levels = class <= CLASS_RUH ? s->complete_levels : 0;
    for (size_t i = 0; i < s->matching.count; i++) {
        const group *g = &s->matching.items[i];
        bool own = class_is_generated(class) ? class_narrowest(g->traits) == class
                                             : !(g->traits & HITTING);
        levels |= own ? bit_at(g->segment.m - 1) : 0;
    }
    return levels;
}

static bool add_class(const arguments *a, store *catalog, formula_class class, statistics *numbers,
                      bool *complete, failure *why) {
    bool wanted = a->given[OPTION_CLASS] || class <= CLASS_RUH,
         with_hardness = numbers->kind != PLOT_GROWTH;
    filter f = a->filter;
    survey s = {0};
    f.class = class;
    with_hardness |= filter_has(&f, BY_HARDNESS);
    if (!wanted) {
        bool ok = survey_open(&s, catalog, &f, why), any = ok && levels_of_its_own(&s);
        if (!survey_close(&s, ok, why) || !any)
            return ok && !any;
    }
    bool ok = lazy_fill(catalog, &f, with_hardness, a->jobs, why) &&
              survey_open(&s, catalog, &f, why) &&
              statistics_add(numbers, &s,
                             a->given[OPTION_CLASS] ? UINT64_MAX : levels_of_its_own(&s), why);
    if (!survey_close(&s, ok, why))
        return false;
    *complete &= state_completeness(a, &s, with_hardness);
    return true;
}

static bool write_plot(const arguments *a, const statistics *numbers, failure *why) {
    const char *name = a->given[OPTION_OUTPUT], *suffix = name ? strrchr(name, '.') : NULL;
    bool as_csv =
        a->given[OPTION_FORMAT] ? a->choice[OPTION_FORMAT] : suffix && !strcasecmp(suffix, ".csv");
    buffer out = {0}, caption = {0};
    for (range_kind kind = 0; kind < RANGE_COUNT; kind++)
        if (kind != BY_M && filter_has(&a->filter, kind)) {
            buffer_printf(&caption, "%s%s = ", caption.size ? ", " : "only formulas with ",
                          RANGE_NAMES[kind]);
            range_print(&caption, &a->filter.ranges[kind]);
        }
    if (as_csv)
        statistics_print_csv(&out, numbers);
    else
        chart_print_svg(&out, numbers, buffer_string(&caption));
    bool ok = name && strcmp(name, "-") != 0 && !out.failed
                  ? file_write(name, out.data, out.size, why)
                  : emit(&out, why);
    buffer_free(&out);
    buffer_free(&caption);
    return ok;
}

static bool check_request(const arguments *a, failure *why) {
    const range *m = &a->filter.ranges[BY_M];
    const char *suffix = a->given[OPTION_OUTPUT] ? strrchr(a->given[OPTION_OUTPUT], '.') : NULL;
    if (suffix && (!strcasecmp(suffix, ".png") || !strcasecmp(suffix, ".pdf")))
        return refuse_usage(why, "plot writes SVG or CSV, not %s; rsvg-convert converts an SVG",
                            suffix);
    return a->choice[OPTION_KIND] != PLOT_HISTOGRAM ||
           (m->count == 1 && m->intervals[0].low == m->intervals[0].high) ||
           refuse_usage(why, "a histogram is of one level: add --m with one number");
}

static status run(const arguments *a) {
    failure why;
    statistics numbers = {.kind = (plot_kind)a->choice[OPTION_KIND],
                          .plain_mean = a->given[OPTION_PLAIN_MEAN]};
    store *catalog = check_request(a, &why) ? lazy_open(a, &why) : NULL;
    bool ok = catalog, complete = true;
    for (formula_class class = 0; ok && class < CLASS_COUNT; ++class)
        if (a->given[OPTION_CLASS] ? class == a->filter.class : class < CLASS_SMU)
            ok = add_class(a, catalog, class, &numbers, &complete, &why);
    ok = ok && write_plot(a, &numbers, &why);
    statistics_free(&numbers);
    store_close(catalog);
    return ok ? status_of_answer(a, complete) : complain(&why);
}

const command PLOT_COMMAND = {
    .name = "plot",
    .operands = "",
    .summary = "draw hardness or counts by m and class",
    .description =
        "Draws the mean and the greatest hardness for each m and class, the growth of the "
        "counts, or the hardness histogram of one level. The mean is weighted by the number "
        "of isomorphic copies, as in the paper. Without --class it draws iuh, ruh and any "
        "other saturated class that the catalog has. Incomplete levels are hatched. "
        "--format csv, or a file name in .csv, gives the numbers instead.",
    .example = "hitcat plot --m 5..12 -o hardness.svg",
    .options = TAKES_FILTERS | TAKES_LAZINESS | TAKES(KIND) | TAKES(PLAIN_MEAN) | TAKES(OUTPUT) |
               TAKES(FORMAT),
    .formats = FORMATS,
    .run = run,
};
