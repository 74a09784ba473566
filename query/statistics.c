#include "query/statistics.h"

#include <inttypes.h>

static visit add_weight(void *level, const record *r, failure *why) {
    level_statistics *l = level;
    int hardness = facts_hardness(&r->facts);
    double copies = 1 / (double)r->facts.aut;
    (void)why;
    for (int k = 1; k <= r->segment.n; k++)
        copies *= 2 * k;
    l->weight_sum += hardness ? copies : 0;
    l->weighted_hardness_sum += copies * hardness;
    return VISIT_NEXT;
}

static void add_bars(statistics *s, const survey *of_class, const level_statistics *l) {
    for (int hardness = 1; hardness <= l->greatest; hardness++) {
        histogram_bar bar = {l->class, hardness, 0};
        for (size_t i = 0; i < of_class->matching.count; i++) {
            const group *g = &of_class->matching.items[i];
            bar.count += g->segment.m == l->m && g->hardness == hardness ? g->count : 0;
        }
        if (bar.count)
            buffer_add(&s->bars, &bar, sizeof bar);
    }
}

bool statistics_add(statistics *s, const survey *of_class, uint64_t levels, failure *why) {
    for (; levels; levels &= levels - 1) {
        level_statistics l = {.class = of_class->filter->class,
                              .m = lowest_bit(levels) + 1,
                              .generated = of_class->complete_levels & levels & -levels};
        for (size_t i = 0; i < of_class->matching.count; i++) {
            const group *g = &of_class->matching.items[i];
            if (g->segment.m != l.m)
                continue;
            if (!g->hardness && filter_has(of_class->filter, BY_HARDNESS)) {
                l.generated = false; /* whether these belong to it is open */
                continue;
            }
            l.count += g->count;
            l.solved += g->hardness ? g->count : 0;
            l.hardness_sum += (double)g->count * g->hardness;
            l.greatest = g->hardness > l.greatest ? g->hardness : l.greatest;
        }
        if (!l.count)
            continue;
        if (s->kind == PLOT_HARDNESS && !s->plain_mean &&
            !survey_each(of_class, l.m, add_weight, &l, why))
            return false;
        if (s->kind == PLOT_HISTOGRAM)
            add_bars(s, of_class, &l);
        buffer_add(&s->levels, &l, sizeof l);
    }
    return (!s->levels.failed && !s->bars.failed) || out_of_memory(why);
}

void statistics_free(statistics *s) {
    buffer_free(&s->levels);
    buffer_free(&s->bars);
}

double statistics_mean(const statistics *s, const level_statistics *l) {
    return s->plain_mean ? l->hardness_sum / (double)l->solved
                         : l->weighted_hardness_sum / l->weight_sum;
}

bool statistics_level_is_complete(const statistics *s, const level_statistics *l) {
    return l->generated && (s->kind == PLOT_GROWTH || l->solved == l->count);
}

const level_statistics *statistics_level_of(const statistics *s, const histogram_bar *bar) {
    const level_statistics *l = BUFFER_ITEMS(s->levels, level_statistics);
    while (l->class != bar->class)
        l++;
    return l;
}

static void end_row(buffer *out, const statistics *s, const level_statistics *l) {
    buffer_text(out, statistics_level_is_complete(s, l) ? ",true\n" : ",false\n");
}

void statistics_print_csv(buffer *out, const statistics *s) {
    static const char *const HEADERS[] = {
        "class,m,count,solved,mean_hardness,max_hardness,complete\n", "class,m,count,complete\n",
        "class,m,hardness,count,complete\n"};
    buffer_text(out, HEADERS[s->kind]);
    for (size_t i = 0; i < BUFFER_COUNT(s->bars, histogram_bar); i++) {
        const histogram_bar *bar = &BUFFER_ITEMS(s->bars, histogram_bar)[i];
        const level_statistics *l = statistics_level_of(s, bar);
        buffer_printf(out, "%s,%d,%d,%" PRIu64, CLASS_NAMES[l->class], l->m, bar->hardness,
                      bar->count);
        end_row(out, s, l);
    }
    for (size_t i = 0; s->kind != PLOT_HISTOGRAM && i < BUFFER_COUNT(s->levels, level_statistics);
         i++) {
        const level_statistics *l = &BUFFER_ITEMS(s->levels, level_statistics)[i];
        buffer_printf(out, "%s,%d,%" PRIu64, CLASS_NAMES[l->class], l->m, l->count);
        if (s->kind == PLOT_HARDNESS && l->solved)
            buffer_printf(out, ",%" PRIu64 ",%.4f,%d", l->solved, statistics_mean(s, l),
                          l->greatest);
        else if (s->kind == PLOT_HARDNESS)
            buffer_text(out, ",0,,");
        end_row(out, s, l);
    }
}
