#include "dumps/summary/summary_cell.h"

#include <assert.h>
#include <inttypes.h>

#include "catalog/formula/measures.h"
#include "dumps/line.h"

/* One formula can have 2^16 16! copies, so a sum needs more than 64 bits. */
__extension__ typedef unsigned __int128 copies_sum;

/* The formulas of the cell that share their traits. */
typedef struct {
    int greatest; /* among the solved */
    bool any_unsolved;
    bool any_unbounded;
    int highest_bound; /* of the unsolved */
    bool listing;      /* its hardest formulas are those of some class */
    uint64_t listed;
} kind;

typedef struct {
    copies_sum copies;
    uint64_t listed;
} row_sums;

typedef struct {
    kind kinds[ALL_TRAITS + 1];
    group_list rows;
    row_sums *sums; /* for each row */
    record_list members;
} cell_summary;

static bool is_settled(const kind *k) {
    return !k->any_unbounded && k->highest_bound < k->greatest;
}

static void find_kinds(cell_summary *c, const group_list *groups) {
    for (size_t i = 0; i < groups->count; i++) {
        const group *g = &groups->items[i];
        kind *k = &c->kinds[g->traits];
        k->any_unsolved |= !g->hardness;
        k->any_unbounded |= !g->hardness && !g->upper;
        k->greatest = g->hardness > k->greatest ? g->hardness : k->greatest;
        k->highest_bound = g->upper > k->highest_bound ? g->upper : k->highest_bound;
    }
    for (formula_class class = 0; class < CLASS_COUNT; ++class) {
        int greatest = 0;
        for (unsigned traits = 0; traits <= ALL_TRAITS; traits++)
            if (class_contains(class, traits) && c->kinds[traits].greatest > greatest)
                greatest = c->kinds[traits].greatest;
        for (unsigned traits = 0; traits <= ALL_TRAITS; traits++)
            c->kinds[traits].listing |=
                class_contains(class, traits) && c->kinds[traits].greatest == greatest;
    }
}

/* Where some formulas are unsolved, it is chance which of the others were solved on the way. So all
 * but the hardest are then given as one group with a common bound, and there is no histogram. */
static group fold_group(const kind *k, group g) {
    if (!k->any_unsolved || (is_settled(k) && g.hardness == k->greatest))
        return g;
    g.hardness = 0;
    if (is_settled(k))
        g.upper = (uint16_t)(k->greatest - 1);
    else
        g.upper = (uint16_t)(k->any_unbounded ? 0 : k->highest_bound);
    return g;
}

static visit add_record(void *context, const record *r, failure *why) {
    cell_summary *c = context;
    group g = record_group(r);
    kind *k = &c->kinds[g.traits];
    const group *row = bsearch(&g, c->rows.items, c->rows.count, sizeof g, group_compare);
    (void)why;
    assert(row);
    row_sums *sums = &c->sums[row - c->rows.items];
    sums->copies += isomorphic_copies(r->segment.n, r->facts.aut);
    if (k->listing && g.hardness == k->greatest && k->listed < SUMMARY_MOST_LISTED) {
        k->listed++;
        sums->listed++;
        VECTOR_PUSH(&c->members, *r);
    }
    return VISIT_NEXT;
}

static bool scan_solved_rows(cell_summary *c, const scan_source *source, failure *why) {
    group_list solved = {0};
    for (size_t i = 0; i < c->rows.count; i++)
        if (c->rows.items[i].hardness)
            VECTOR_PUSH(&solved, c->rows.items[i]);
    bool ok = stream_each(scan_open(source, &solved, why), add_record, c, why);
    VECTOR_FREE(&solved);
    return ok && (!c->members.failed || out_of_memory(why));
}

static void print_copies(buffer *out, copies_sum copies) {
    if (copies >= 10)
        print_copies(out, copies / 10);
    buffer_char(out, (char)('0' + (int)(copies % 10)));
}

static void print_rows(buffer *out, const cell_summary *c) {
    for (size_t i = 0; i < c->rows.count; i++) {
        const group *g = &c->rows.items[i];
        buffer_printf(out, "%d,%d,%d,%d,%d,%" PRIu64 ",", g->segment.n, g->segment.literals,
                      g->traits, g->hardness, g->upper, g->count);
        print_copies(out, c->sums[i].copies);
        buffer_printf(out, ",%" PRIu64 "\n", c->sums[i].listed);
    }
}

static int compare_by_row(const void *a, const void *b) {
    const record *x = a, *y = b;
    group of_x = record_group(x), of_y = record_group(y);
    int order = group_compare(&of_x, &of_y);
    return order ? order : span_compare(x->key, y->key);
}

bool summarise_cell(const survey *s, const group_list *groups, buffer *counts, buffer *lines,
                    uint64_t *listed, failure *why) {
    cell_summary c = {0};
    scan_source source = survey_source(s);
    find_kinds(&c, groups);
    for (size_t i = 0; i < groups->count; i++) {
        group row = fold_group(&c.kinds[groups->items[i].traits], groups->items[i]);
        groups_add(&c.rows, &row);
    }
    c.sums = calloc(groups->count + 1, sizeof *c.sums);
    bool ok =
        ((c.sums && !c.rows.failed) || out_of_memory(why)) && scan_solved_rows(&c, &source, why);
    if (ok)
        print_rows(counts, &c);
    VECTOR_SORT(&c.members, compare_by_row);
    for (size_t i = 0; ok && i < c.members.count; i++) {
        entry e;
        ok = scan_entry(&source, &c.members.items[i], &e, why) && line_print(lines, &e, why);
    }
    *listed += c.members.count;
    VECTOR_FREE(&c.rows);
    VECTOR_FREE(&c.members);
    free(c.sums);
    return ok;
}
