#include "hardness/verify.h"

#include "catalog/store/classify.h"
#include "catalog/store/sweep.h"
#include "hardness/solver.h"

/* Up to here a tree size costs no more than the other checks. */
enum { QUICK_TREE_VARIABLES = 12 };

typedef struct {
    solver solvers[MAX_JOBS];
    bool recompute;
    const monitor *watch;
    sweep *sweep;
    group_list groups;
    key_space previous;
    uint64_t expected;
    verify_result result;
} verifier;

static bool check_by_search(solver *s, const formula *f, const facts *stored, failure *why) {
    verdict v;
    if (!solver_solve(s, f, 0, &v, why))
        return false;
    return !verdict_is_exact(&v) || v.upper == stored->upper ||
           refuse(why, "its hardness is stored as %d, but is %d", stored->upper, v.upper);
}

static bool check_entry(const verifier *v, solver *s, const entry *e, const formula *f,
                        failure *why) {
    const facts *stored = &e->record.facts;
    facts actual;
    refutation proof;
    if (!classify_canonical(f, &actual, why) || !bounds_are_plausible(stored, f->m, why))
        return false;
    if (actual.traits != stored->traits || actual.aut != stored->aut ||
        formula_literals(f) != e->record.segment.literals)
        return refuse(why, "its stored properties are wrong");
    if (stored->upper && !proof_decode(e->proof, f->m, &proof))
        return refuse(why, "its refutation is unreadable");
    if (stored->upper && !refutation_check(f, &proof, why))
        return refuse(why, "its refutation is invalid: %s", why->message);
    if (stored->upper && refutation_length(&proof) != stored->upper)
        return refuse(why, "its refutation has length %d, not %d", refutation_length(&proof),
                      stored->upper);
    bool recompute = v->recompute && facts_hardness(stored);
    int tree =
        stored->tree && (recompute || f->n <= QUICK_TREE_VARIABLES) ? solver_tree_size(s, f) : 0;
    if (tree && tree != stored->tree)
        return refuse(why, "its tree size is stored as %d, but is %d", stored->tree, tree);
    return !recompute || check_by_search(s, f, stored, why);
}

static bool check_batch(void *context, int worker, const buffer *batch, uint64_t first,
                        buffer *output, failure *why) {
    verifier *v = context;
    formula f;
    entry e;
    (void)first, (void)output;
    for (size_t at = 0; !monitor_stopped(v->watch) && batch_next(batch, &at, &e);) {
        if (!record_formula(&e.record, &f, why))
            return false;
        if (!check_entry(v, &v->solvers[worker], &e, &f, why)) {
            refuse_record(why, &e.record, why->message);
            return refuse(why, "the catalog is damaged: %s", why->message);
        }
    }
    return true;
}

static bool note_progress(void *context, const buffer *output, size_t entries, failure *why) {
    verifier *v = context;
    (void)output;
    v->result.formulas += entries;
    monitor_report(v->watch, "verifying", v->result.formulas, v->result.formulas, v->expected);
    return !monitor_stopped(v->watch) || refuse(why, "interrupted before everything was checked");
}

static visit add_record(void *context, const record *r, failure *why) {
    verifier *v = context;
    group g = record_group(r);
    if (span_compare((byte_span){v->previous.bytes, v->previous.size}, r->key) >= 0) {
        failure_set(why, false, "the catalog is damaged: keys at m = %d are out of order",
                    g.segment.m);
        return VISIT_FAILED;
    }
    key_keep(r->key, &v->previous);
    groups_add(&v->groups, &g);
    v->result.refutations += r->facts.upper != 0;
    v->result.recomputed += v->recompute && g.hardness;
    return sweep_add(v->sweep, r, why);
}

bool verify_catalog(store *catalog, bool recompute, int jobs, const monitor *watch,
                    verify_result *result, failure *why) {
    verifier v = {.recompute = recompute, .watch = watch};
    for (int i = 0; i < jobs; i++)
        v.solvers[i].stop = watch->stop;
    snapshot *view = snapshot_begin(catalog, why);
    bool ok = view && snapshot_groups(view, &v.groups, why);
    for (size_t i = 0; i < v.groups.count; i++)
        v.expected += v.groups.items[i].count;
    v.groups.count = 0;
    sweep_steps steps = {check_batch, note_progress, &v, 2048};
    v.sweep = ok ? sweep_new(view, &steps, jobs, why) : NULL;
    ok = v.sweep && snapshot_scan(view, NULL, (byte_span){NULL, 0}, add_record, &v, why) &&
         sweep_flush(v.sweep, why) && (!v.groups.failed || out_of_memory(why)) &&
         snapshot_audit(view, &v.groups, why);
    sweep_free(v.sweep);
    for (int i = 0; i < jobs; i++)
        solver_release(&v.solvers[i]);
    VECTOR_FREE(&v.groups);
    *result = v.result;
    return snapshot_end(view, ok, why);
}
