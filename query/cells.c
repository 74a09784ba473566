#include "query/cells.h"

static cell *show_cell(cell_table *t, segment where) {
    t->n_set |= bit_at(where.n);
    t->levels |= level_set_of(where.m);
    return &t->cells[where.n][where.m];
}

void cell_table_fill(cell_table *t, const survey *s, const completeness *c) {
    memset(t, 0, sizeof *t);
    for (size_t i = 0; i < s->undecided.count; i++)
        show_cell(t, s->undecided.items[i].segment)->undecided = true;
    for (size_t i = 0; i < s->matching.count; i++) {
        const group *g = &s->matching.items[i];
        cell *at = show_cell(t, g->segment);
        at->count += g->count;
        if (!g->hardness)
            continue;
        at->solved += g->count;
        if (g->hardness > at->greatest) {
            at->greatest = g->hardness;
            at->attaining = 0;
        }
        if (g->hardness == at->greatest)
            at->attaining += g->count;
    }
    /* A condition that hides unknown values may drop a match once that is solved. */
    bool matches_may_leave = s->where && s->where->hides_unknown;
    for (int m = 1; m <= CATALOG_MAX_CLAUSES; m++)
        for (int n = 0; n <= CATALOG_MAX_VARIABLES; n++) {
            cell *at = &t->cells[n][m];
            at->settled = !c->provisional && !(c->open_cells.n_set[m] >> n & 1);
            at->may_shrink = c->provisional || (matches_may_leave && !at->settled);
            at->count_final = !at->undecided && !(c->missing.n_set[m] >> n & 1) && !at->may_shrink;
        }
}
