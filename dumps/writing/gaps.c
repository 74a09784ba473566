#include "dumps/writing/gaps.h"

#include <inttypes.h>

typedef struct {
    buffer *out;
    bool any;
} gap_list;

static void begin_gap(gap_list *gaps) {
    buffer_text(gaps->out, gaps->any ? "; " : " This dump is incomplete: ");
    gaps->any = true;
}

static int last_level(const manifest *m) {
    int last = CATALOG_MAX_CLAUSES;
    while (last > 0 && !m->formulas[last])
        last--;
    for (size_t i = 0; i < m->claims.count; i++)
        if (m->claims.items[i].shard.m > last)
            last = m->claims.items[i].shard.m;
    return last;
}

static void print_levels_not_generated(gap_list *gaps, level_set levels, const char *class_name) {
    if (!levels)
        return;
    begin_gap(gaps);
    buffer_printf(gaps->out, "not all %s%sformulas are generated for m = ", class_name,
                  *class_name ? " " : "");
    print_levels(gaps->out, levels);
}

/* The filter asks for all of a class that can be generated. */
static void print_missing_cells(gap_list *gaps, const manifest *m, const survey *s) {
    const filter *f = s->filter;
    const char *name = CLASS_NAMES[f->class];
    bool endless = filter_greatest_m(f) > CATALOG_MAX_CLAUSES;
    int last = endless ? last_level(m) : CATALOG_MAX_CLAUSES;
    level_set whole_levels = 0;
    for (int level = 1; level <= last; level++) {
        variable_counts wanted = filter_n_set(f, level);
        uint64_t lacking = wanted & ~coverage_complete(&s->shards, f->class, level);
        if (lacking && lacking == wanted) {
            whole_levels |= level_set_of(level);
        } else if (lacking) {
            print_levels_not_generated(gaps, level_set_of(level), name);
            buffer_text(gaps->out, " with n = ");
            print_variable_counts(gaps->out, lacking);
        }
    }
    print_levels_not_generated(gaps, whole_levels, name);
    if (endless) {
        begin_gap(gaps);
        buffer_printf(gaps->out, "it has no %s formula with m = %d or more", name, last + 1);
    }
}

static bool level_is_complete(const survey *s, formula_class class, int level) {
    return !(filter_n_set(s->filter, level) & ~coverage_complete(&s->shards, class, level));
}

/* The filter asks for whatever the catalog has. A level then falls short if it has formulas of no
 * class that is complete there, or if the filter names it and no class is complete there. */
static level_set partial_levels(const survey *s) {
    const filter *f = s->filter;
    bool names_levels = range_greatest(&f->ranges[BY_M]) != UNBOUNDED;
    unsigned complete[CATALOG_MAX_CLAUSES + 1] = {0}; /* by m, with bit c for class c */
    level_set partial = 0;
    for (int level = 1; level <= CATALOG_MAX_CLAUSES; level++) {
        for (formula_class class = 0; class < CLASS_COUNT; ++class)
            if (level_is_complete(s, class, level))
                complete[level] |= 1u << class;
        if (names_levels && !complete[level])
            partial |= level_set_of(level);
    }
    for (size_t i = 0; i < s->matching.count; i++) {
        const group *g = &s->matching.items[i];
        bool covered = false;
        for (formula_class class = 0; class < CLASS_COUNT; ++class)
            covered |= complete[g->segment.m] >> class & 1 && class_contains(class, g->traits);
        if (!covered)
            partial |= level_set_of(g->segment.m);
    }
    return partial;
}

void print_gaps(buffer *out, const manifest *m, const survey *s) {
    gap_list gaps = {.out = out};
    if (class_can_be_complete(s->filter->class))
        print_missing_cells(&gaps, m, s);
    else
        print_levels_not_generated(&gaps, partial_levels(s), "");
    if (s->unsolved) {
        begin_gap(&gaps);
        buffer_printf(out, "the exact hardness is missing for %" PRIu64 " formula%s with m = ",
                      s->unsolved, s->unsolved == 1 ? "" : "s");
        print_levels(out, s->unsolved_levels);
        if (filter_has(s->filter, BY_HARDNESS))
            buffer_text(out, ", which the filter on hardness leaves out");
    }
    if (gaps.any)
        buffer_char(out, '.');
}
