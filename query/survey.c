#include "query/survey.h"

/* Keeps the groups with a hardness between the bounds, 0 being unsolved. */
static void keep_between(survey *s, int low, int high) {
    group_list *lists[] = {&s->stored, &s->matching};
    for (int k = 0; k < 2; k++) {
        group *groups = lists[k]->items;
        size_t kept = 0;
        for (size_t i = 0; i < lists[k]->count; i++)
            if (groups[i].hardness >= low && groups[i].hardness <= high)
                groups[kept++] = groups[i];
        lists[k]->count = kept;
    }
}

void survey_keep_hardest(survey *s) {
    keep_between(s, s->greatest_hardness ? s->greatest_hardness : 1, s->greatest_hardness);
}

void survey_keep_solved(survey *s) {
    keep_between(s, 1, UINT16_MAX);
}

uint64_t survey_count(const survey *s) {
    uint64_t count = 0;
    for (size_t i = 0; i < s->matching.count; i++)
        count += s->matching.items[i].count;
    return count;
}

bool survey_cell_is_generated(const survey *s, int n, int m) {
    return coverage_complete(&s->shards, s->filter->class, m) >> n & 1;
}

typedef struct {
    const filter *filter;
    const group *groups; /* the wanted ones of the current segment */
    size_t count;
    visitor *each;
    void *context;
    bool stopped;
    VECTOR(record) listed;
} walk;

static visit pass_on(void *context, const record *r, failure *why) {
    walk *w = context;
    if (!filter_takes_record(w->filter, r))
        return VISIT_NEXT;
    int hardness = facts_hardness(&r->facts);
    for (const group *g = w->groups; g < w->groups + w->count; g++)
        if (g->hardness == hardness && g->traits == r->facts.traits) {
            visit next = w->each(w->context, r, why);
            w->stopped = next == VISIT_STOP;
            return next;
        }
    return VISIT_NEXT;
}

static visit add_listed(void *context, const record *r, failure *why) {
    walk *w = context;
    VECTOR_PUSH(&w->listed, *r);
    return !w->listed.failed || out_of_memory(why) ? VISIT_NEXT : VISIT_FAILED;
}

static int compare_keys(const void *a, const void *b) {
    return span_compare(((const record *)a)->key, ((const record *)b)->key);
}

/* Uses the index if it lists all the wanted groups, and scans the segment otherwise. */
static bool walk_segment(snapshot *view, walk *w, failure *why) {
    for (size_t i = 0; i < w->count; i++)
        if (!group_is_indexed(&w->groups[i]))
            return snapshot_scan(view, &w->groups->segment, (byte_span){NULL, 0}, pass_on, w, why);
    w->listed.count = 0;
    for (size_t i = 0; i < w->count; i++)
        if (!snapshot_scan_group(view, &w->groups[i], add_listed, w, why))
            return false;
    VECTOR_SORT(&w->listed, compare_keys);
    for (size_t i = 0; !w->stopped && i < w->listed.count; i++)
        if (pass_on(w, &w->listed.items[i], why) == VISIT_FAILED)
            return false;
    return true;
}

bool survey_each(const survey *s, int m, visitor *each, void *context, failure *why) {
    const group *groups = s->stored.items;
    walk w = {.filter = s->filter, .each = each, .context = context};
    bool ok = true;
    for (size_t at = 0, total = s->stored.count; ok && !w.stopped && at < total;) {
        w.groups = &groups[at];
        for (w.count = 0; at < total && segment_equal(groups[at].segment, w.groups->segment); at++)
            w.count++;
        ok = (m && w.groups->segment.m != m) || walk_segment(s->view, &w, why);
    }
    VECTOR_FREE(&w.listed);
    return ok;
}

static visit tally(void *groups, const record *r, failure *why) {
    group g = record_group(r);
    (void)why;
    groups_add(groups, &g);
    return VISIT_NEXT;
}

static void sum_up(survey *s) {
    for (size_t i = 0; i < s->matching.count; i++) {
        const group *g = &s->matching.items[i];
        *(g->hardness ? &s->solved : &s->unsolved) += g->count;
        s->unsolved_levels |= g->hardness ? 0 : bit_at(g->segment.m - 1);
        s->greatest_hardness =
            g->hardness > s->greatest_hardness ? g->hardness : s->greatest_hardness;
    }
    for (int m = 1; m <= CATALOG_MAX_CLAUSES; m++) {
        uint64_t wanted = filter_n_set(s->filter, m);
        bool lacks = wanted & ~coverage_complete(&s->shards, s->filter->class, m);
        *(lacks ? &s->missing_levels : &s->complete_levels) |= wanted ? bit_at(m - 1) : 0;
    }
    s->past_catalog = filter_greatest_m(s->filter) > CATALOG_MAX_CLAUSES;
}

bool survey_take(survey *s, snapshot *view, const filter *f, failure *why) {
    *s = (survey){.view = view, .filter = f};
    if (!snapshot_groups(view, &s->stored, why) || !snapshot_shards(view, &s->shards, why))
        return false;
    group *groups = s->stored.items;
    size_t kept = 0;
    for (size_t i = 0; i < s->stored.count; i++)
        if (filter_takes_group(f, &groups[i]))
            groups[kept++] = groups[i];
    s->stored.count = kept;
    if (!filter_has(f, BY_AUT))
        VECTOR_APPEND(&s->matching, &s->stored);
    else if (!survey_each(s, 0, tally, &s->matching, why))
        return false;
    sum_up(s);
    return !s->matching.failed || out_of_memory(why);
}

void survey_free(survey *s) {
    VECTOR_FREE(&s->stored);
    VECTOR_FREE(&s->matching);
    VECTOR_FREE(&s->shards);
}

bool survey_open(survey *s, store *catalog, const filter *f, failure *why) {
    *s = (survey){.view = catalog ? snapshot_begin(catalog, why) : NULL};
    return s->view && survey_take(s, s->view, f, why);
}

bool survey_close(survey *s, bool ok, failure *why) {
    survey_free(s);
    ok = snapshot_end(s->view, ok, why);
    s->view = NULL;
    return ok;
}
