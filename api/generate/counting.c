#include "api/generate/counting.h"

#include <pthread.h>

#include "catalog/formula/measures.h"
#include "catalog/store/classify.h"
#include "hardness/solver.h"

/* Enough for the workers to stay busy while a shard's file is written. */
enum { SLICES_AHEAD = 16 };

typedef struct {
    cell_kinds kinds; /* under the lock */
    atomic_int thresholds[ALL_TRAITS + 1];
} cell_record;

typedef struct {
    solver solver;
    census census; /* the rows of the slice at hand */
} counter_thread;

struct counting {
    formula_class class;
    bool hardest;
    int jobs;
    pthread_mutex_t lock;
    cell_record cells[CATALOG_MAX_CLAUSES + 1][CATALOG_MAX_VARIABLES + 1];
    counter_thread threads[];
};

/* A worker that reads a threshold from just before this only does needless work. */
static void raise_thresholds(counting *c, const group *g) {
    cell_record *cell = &c->cells[g->segment.m][g->segment.n];
    pthread_mutex_lock(&c->lock);
    if (g->hardness > cell->kinds.of[g->traits].greatest) {
        kinds_note(&cell->kinds, g);
        by_kind threshold = kinds_thresholds(&cell->kinds);
        for (unsigned traits = 0; traits <= ALL_TRAITS; traits++)
            atomic_store(&cell->thresholds[traits], threshold.of[traits]);
    }
    pthread_mutex_unlock(&c->lock);
}

counting *counting_new(formula_class class, bool hardest, int jobs, const census *known) {
    size_t bytes = sizeof(counting) + (size_t)jobs * sizeof(counter_thread);
    counting *c = aligned_alloc(_Alignof(counting), bytes);
    if (!c)
        return NULL;
    memset(c, 0, bytes);
    c->class = class;
    c->hardest = hardest;
    c->jobs = jobs;
    pthread_mutex_init(&c->lock, NULL);
    for (int i = 0; i < jobs; i++)
        c->threads[i].solver.any_refutation = true;
    for (size_t i = 0; i < known->rows.count; i++)
        raise_thresholds(c, &known->rows.items[i].group);
    return c;
}

void counting_free(counting *c) {
    if (!c)
        return;
    for (int i = 0; i < c->jobs; i++) {
        solver_release(&c->threads[i].solver);
        census_free(&c->threads[i].census);
    }
    pthread_mutex_destroy(&c->lock);
    free(c);
}

/* Sets the group's hardness, or else its upper bound, which is then just below `enough`. */
static bool find_hardness(solver *s, const formula *f, int enough, group *g, failure *why) {
    verdict v;
    if (enough && solver_tree_bounds(s, f, &v) && v.upper < enough) {
        if (!refutation_check(f, &v.proof, why) || refutation_length(&v.proof) != v.upper)
            return refuse(why, "internal error: a smallest tree is no refutation of its length");
    } else if (!solver_solve_if_hard(s, f, 0, enough, &v, why)) {
        return false;
    }
    if (verdict_is_exact(&v))
        g->hardness = (uint16_t)v.upper;
    else if (v.upper && v.upper < enough)
        g->upper = (uint16_t)(enough - 1);
    else
        return out_of_memory(why); /* or it was stopped, which drops the slice */
    return true;
}

static bool count_formula(void *context, found_formula *found, slice *into, failure *why) {
    counting *c = context;
    counter_thread *thread = &c->threads[found->thread];
    const formula *f = found->f;
    if (!class_contains(c->class, found->traits))
        return true;
    if (!catalog_admits(f, why))
        return false;
    group g = {.segment = {(uint8_t)f->m, (uint8_t)f->n, (uint16_t)formula_literals(f)},
               .traits = (uint8_t)found->traits,
               .count = 1};
    int threshold = atomic_load(&c->cells[f->m][f->n].thresholds[g.traits]);
    thread->solver.stop = found->stop;
    if (!find_hardness(&thread->solver, f, c->hardest ? threshold : 0, &g, why))
        return false;
    formula canonical;
    bool may_be_listed = g.hardness && g.hardness >= threshold;
    if (may_be_listed || (g.hardness && !found->symmetry.automorphisms))
        found_make_canonical(found, &canonical);
    uint64_t aut = found->symmetry.automorphisms;
    census_count(&thread->census,
                 &(summary_group){g, g.hardness ? isomorphic_copies(f->n, aut) : 0, 0});
    if (!may_be_listed)
        return true;
    if (g.hardness > threshold)
        raise_thresholds(c, &g);
    facts known = {.aut = aut, .traits = g.traits, .lower = g.hardness};
    return batch_add(&into->batch, found->f, &known, NULL, why);
}

static void hand_over_rows(void *context, int thread, slice *ended) {
    summary_group_list *rows = &((counting *)context)->threads[thread].census.rows;
    buffer_add(&ended->totals, rows->items, rows->count * sizeof *rows->items);
    ended->totals.failed |= rows->failed;
    rows->count = 0;
}

formula_taker counting_taker(counting *c) {
    return (formula_taker){.take = count_formula,
                           .end_slice = hand_over_rows,
                           .context = c,
                           .slices_ahead = SLICES_AHEAD};
}

void counting_add_slice(census *to, const slice *s) {
    summary_group row;
    for (size_t at = 0; at < s->totals.size; at += sizeof row) {
        memcpy(&row, s->totals.data + at, sizeof row);
        census_count(to, &row);
    }
    buffer_add(&to->members, s->batch.data, s->batch.size);
}

static bool solve_member(solver *s, const record *r, buffer *solved, failure *why) {
    formula f;
    facts known;
    verdict v;
    if (!record_formula(r, &f, why) || !classify_canonical(&f, &known, why) ||
        !solver_solve(s, &f, 0, &v, why))
        return refuse_record(why, r, why->message);
    if (!verdict_is_exact(&v))
        return s->short_of_memory ? out_of_memory(why) : refuse(why, "interrupted");
    if (v.upper != r->facts.lower || known.traits != r->facts.traits || known.aut != r->facts.aut)
        return refuse_record(why, r,
                             "a shard has counted it with another hardness, class or symmetry");
    known.lower = known.upper = (uint16_t)v.upper;
    known.tree = (uint16_t)v.tree;
    return batch_add(solved, &f, &known, &v.proof, why);
}

bool solve_members(census *c, int jobs, const monitor *watch, failure *why) {
    solver s = {.jobs = jobs, .stop = watch->stop};
    buffer solved = {0};
    bool ok = true;
    uint64_t count = 0;
    entry e;
    for (size_t offset = 0; ok && batch_next(&c->members, &offset, &e);) {
        ok = (!monitor_stopped(watch) || refuse(why, "interrupted")) &&
             solve_member(&s, &e.record, &solved, why);
        monitor_report(watch, "refuting the hardest", ++count, offset, c->members.size);
    }
    solver_release(&s);
    buffer_free(&c->members);
    c->members = solved;
    return ok;
}
