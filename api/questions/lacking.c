#include "api/questions/lacking.h"

#include <limits.h>

cell_set lacking_cells_in_summary(const answer *a, const answer_part *p) {
    const completeness *c = &p->completeness;
    cell_set cells = {{0}};
    for (int m = 1; m <= CATALOG_MAX_CLAUSES; m++) {
        variable_counts lacking = c->missing.n_set[m] | c->open_cells.n_set[m];
        if (lacking)
            cells.n_set[m] = lacking & coverage_complete(&a->published.reader.summary.complete,
                                                         p->filter.class, m);
    }
    return cells;
}

void lacking_find_listed(const answer *a, const answer_part *p, const cell_set *cells,
                         group_list *groups) {
    const summary_group_list *all = &a->published.reader.summary.groups;
    for (size_t i = 0; i < all->count; i++) {
        const group *g = &all->items[i].group;
        if (all->items[i].listed && cell_set_has(cells, g->segment) &&
            filter_takes_group(&p->filter, g))
            VECTOR_PUSH(groups, *g);
    }
}

static void add_to_outlook(summary_outlook *o, const group_list *groups, bool certain,
                           int *highest_bound) {
    for (size_t i = 0; i < groups->count; i++) {
        const group *g = &groups->items[i];
        int bound = g->hardness ? 0 : g->upper ? g->upper : INT_MAX;
        if (!cell_set_has(&o->cells, g->segment))
            continue;
        o->count += certain ? g->count : 0;
        o->at_least |= !certain;
        o->greatest = g->hardness > o->greatest ? g->hardness : o->greatest;
        *highest_bound = bound > *highest_bound ? bound : *highest_bound;
    }
}

bool lacking_take_outlook(const answer *a, answer_part *p, const cell_set *cells, failure *why) {
    summary_outlook *o = &p->outlook;
    *o = (summary_outlook){.cells = *cells,
                           .of_matches = !survey_needs_scan(&p->survey) && !a->question.hardest};
    for (int m = 1; m <= CATALOG_MAX_CLAUSES; m++)
        o->cells.n_set[m] |= p->survey.published.n_set[m];
    filter wanted = p->filter;
    if (!o->of_matches)
        wanted.ranges[BY_AUT].count = wanted.ranges[BY_HARDNESS].count =
            wanted.ranges[BY_LITERALS].count = 0;
    survey s = {
        .view = a->view, .filter = &wanted, .where = o->of_matches ? p->survey.where : NULL};
    bool ok =
        survey_begin(&s, why) && survey_adopt(&s, &a->published.reader.summary, &o->cells, why);
    int highest_bound = 0;
    add_to_outlook(o, &s.matching, true, &highest_bound);
    add_to_outlook(o, &s.undecided, false, &highest_bound);
    if (highest_bound > o->greatest)
        o->greatest = 0;
    completeness c = completeness_of(&s, NEEDS_NO_HARDNESS);
    o->has_total = o->of_matches && completeness_holds(&c);
    o->total = survey_count(&s);
    survey_free(&s);
    return ok;
}
