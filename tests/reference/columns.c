#include "tests/reference/columns.h"

#include <search.h>
#include <stdlib.h>

#include "catalog/formula/canonical.h"

typedef struct {
    formula_class class;
    int n, m;
    void *seen; /* a search tree of id_slot */
    id_list ids;
} cell_search;

/* Whether some subset with the newest clause fills its intersection, unless it is the whole
 * formula. */
static bool has_factor(const cell_search *g, const formula *f, int next, int count, clause common,
                       uint64_t volume) {
    if (count > 1 && count < g->m && volume == bit_at(g->n - clause_size(common)))
        return true;
    for (int i = next; i < f->m - 1 && clause_size(common); i++)
        if (has_factor(g, f, i + 1, count + 1, clause_common(common, f->clauses[i]),
                       volume + bit_at(g->n - clause_size(f->clauses[i]))))
            return true;
    return false;
}

static bool is_new(cell_search *g, const formula *f) {
    id_slot *id = malloc(sizeof *id);
    if (!id)
        abort();
    *id = id_of(f);
    id_slot **stored = tsearch(id, &g->seen, compare_id_slots);
    if (stored && *stored == id)
        return true;
    free(id);
    return false;
}

static void keep_if_wanted(cell_search *g, const formula *f) {
    uint64_t used = 0;
    for (int i = 0; i < f->m; i++)
        used |= clause_variables(f->clauses[i]);
    if (used == bits_below(g->n) && (g->class == CLASS_UH || !formula_singular_variables(f)))
        collect_id(&g->ids, f, 0);
}

static void extend(cell_search *g, formula *f, uint64_t models, int least_size) {
    int at = f->m;
    uint64_t left = (uint64_t)(g->m - at - 1);
    for (uint64_t used = 0; used < bit_at(g->n); used++) {
        uint64_t volume = bit_at(g->n - count_bits(used));
        if (count_bits(used) < least_size || volume > models || models - volume > left * volume ||
            models - volume < left)
            continue;
        for (uint64_t neg = used, more = true; more; more = neg, neg = (neg - 1) & used) {
            clause c = {used ^ neg, neg};
            int clashing = 0;
            while (clashing < at && clause_clash(c, f->clauses[clashing]))
                clashing++;
            f->clauses[at] = c;
            f->m = at + 1;
            if (clashing < at || (g->class == CLASS_IUH && has_factor(g, f, 0, 1, c, volume)) ||
                !is_new(g, f))
                continue;
            if (left)
                extend(g, f, models - volume, count_bits(used));
            else
                keep_if_wanted(g, f);
        }
    }
}

id_list columns_cell_ids(formula_class class, int n, int m) {
    cell_search g = {.class = class, .n = n, .m = m};
    formula f = {.n = n};
    extend(&g, &f, bit_at(n), 0);
    tdestroy(g.seen, free);
    VECTOR_SORT(&g.ids, compare_id_slots);
    return g.ids;
}
