#include "build/run.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

#include "build/progress.h"
#include "catalog/formula/canonical.h"
#include "catalog/support/pool.h"

/* A job hands its formulas back after a slice of time or of output, whichever ends first. */
static const double SLICE_SECONDS = 0.5;
enum { SLICE_BYTES = 128 << 10 };

/* Likewise for commits. Enough jobs wait for the workers to stay busy through one. */
static const double COMMIT_SECONDS = 2;
enum { COMMIT_BYTES = 12 << 20, QUEUED_PER_WORKER = 128 };

/* Progress is shown at least this often. */
static const double POLL_SECONDS = 0.2;

typedef struct {
    store *catalog;
    const generator *generator;
    const monitor *watch;
    int jobs;
    char task[64];
    partial_shard run;
    unit_start_list starts;
    void *whole_plan; /* for all of the run's n */

    /* A pass takes the units that have the same n left. Mostly there is just one. */
    void *plan;
    void *workers[MAX_JOBS];
    atomic_bool abandoned;

    /* Since the last commit. */
    buffer batch;
    unit_mark_list marks;
    double committed_at;

    change_count count;
    uint64_t found, effort, effort_done;
} runner;

typedef struct {
    job job;
    runner *runner;
    unit_mark mark;
    double pause_at;
    buffer batch;
    uint64_t found;
    bool ok;
    failure why;
} unit_job;

static void keep_formula(void *context, const formula *f, unsigned traits,
                         found_symmetry symmetries) {
    unit_job *j = context;
    assert(f->m == j->runner->run.shard.m && j->runner->run.shard.n_set & bit_at(f->n));
    assert(class_contains(j->runner->run.shard.class, traits));
    formula canonical;
    if (!symmetries.canonical) {
        symmetry automorphisms;
        formula_canonical(f, &canonical, &automorphisms, NULL); /* too small to fail */
        symmetries.automorphisms = symmetry_order(&automorphisms);
        f = &canonical;
    }
    facts known = facts_initial(f->m, traits, symmetries.automorphisms);
    j->ok = j->ok && batch_add(&j->batch, f, &known, NULL, &j->why);
    j->found++;
}

static bool is_stopping(runner *r) {
    return monitor_stopped(r->watch) || atomic_load(&r->abandoned);
}

static bool should_pause(void *context) {
    unit_job *j = context;
    return !j->ok || j->batch.size > SLICE_BYTES || is_stopping(j->runner) ||
           machine_seconds() > j->pause_at;
}

static void run_unit(void *context, int worker, job *any) {
    runner *r = context;
    unit_job *j = (unit_job *)any;
    if (is_stopping(r))
        return;
    if (!r->workers[worker])
        r->workers[worker] = r->generator->worker_new(r->plan, machine_simd());
    generator_sink sink = {
        .found_with_symmetry = keep_formula, .pause = should_pause, .context = j};
    j->pause_at = machine_seconds() + SLICE_SECONDS;
    if (!r->workers[worker] ||
        !r->generator->run(r->workers[worker], j->mark.unit, &j->mark.position, &sink))
        j->ok = out_of_memory(&j->why);
}

static bool is_finished(const runner *r) {
    assert(r->run.units_done <= r->run.units);
    return r->run.units_done == r->run.units;
}

static bool commit(runner *r, failure *why) {
    shard_list finished = {.items = &r->run.shard, .count = is_finished(r) ? 1 : 0};
    change c = {.batch = &r->batch, .run = &r->run, .finished = &finished, .origin = ORIGIN_BUILT};
    /* A run of `build --again` keeps its marks until build_forget_again. */
    if (!is_finished(r) || r->run.again)
        c.units = &r->marks;
    bool ok = store_commit(r->catalog, &c, &r->count, why);
    r->batch.size = 0;
    r->marks.count = 0;
    r->committed_at = machine_seconds();
    return ok;
}

static bool commit_is_due(const runner *r) {
    return r->batch.size > COMMIT_BYTES || machine_seconds() > r->committed_at + COMMIT_SECONDS;
}

/* Takes over a job's formulas together with its mark, and sends it on if its unit is not done. */
static bool absorb(runner *r, pool *threads, unit_job *j, bool ok, failure *why) {
    if (ok && !j->ok) {
        *why = j->why;
        ok = false;
    }
    bool done = j->mark.position == UNIT_DONE;
    if (ok) {
        buffer_add(&r->batch, j->batch.data, j->batch.size);
        VECTOR_PUSH(&r->marks, j->mark);
        r->found += j->found;
    }
    if (ok && done) {
        r->run.units_done++;
        r->effort_done += r->generator->unit_effort(r->whole_plan, j->mark.unit);
    }
    buffer_free(&j->batch);
    j->found = 0;
    if (ok && !done && !is_stopping(r))
        pool_submit_first(threads, &j->job);
    else
        free(j);
    return ok;
}

static bool submit(runner *r, pool *threads, size_t unit, failure *why) {
    unit_job *j = malloc(sizeof *j);
    if (!j)
        return out_of_memory(why);
    unit_start *start = &r->starts.items[unit];
    *j = (unit_job){.runner = r, .mark = {(uint32_t)unit, start->position}, .ok = true};
    start->n_set = 0; /* no later pass takes it */
    pool_submit(threads, &j->job);
    return true;
}

/* After a failure or a request to stop, it only waits for the jobs that are out. */
static bool work_through(runner *r, uint64_t n_set, failure *why) {
    pool *threads = pool_new(r->jobs, false, run_unit, r, why);
    if (!threads)
        return false;
    bool ok = true;
    for (size_t next = 0;;) {
        for (; ok && !is_stopping(r) && next < r->starts.count &&
               pool_pending(threads) < (size_t)r->jobs * QUEUED_PER_WORKER;
             next++)
            if (r->starts.items[next].n_set == n_set)
                ok = submit(r, threads, next, why);
        atomic_store(&r->abandoned, !ok);
        if (!pool_pending(threads))
            break;
        unit_job *j = (unit_job *)pool_take(threads, POLL_SECONDS);
        if (j)
            ok = absorb(r, threads, j, ok, why);
        if (ok && !is_finished(r) && commit_is_due(r))
            ok = commit(r, why);
        monitor_report(r->watch, r->task, r->found, r->effort_done, r->effort);
    }
    pool_free(threads);
    return ok;
}

static void *plan_for(const runner *r, uint64_t n_set, failure *why) {
    return r->generator->plan_new(&(generator_level){r->run.shard.class, r->run.shard.m, n_set},
                                  why);
}

static bool make_pass(runner *r, uint64_t n_set, failure *why) {
    r->plan = n_set == r->run.shard.n_set ? r->whole_plan : plan_for(r, n_set, why);
    if (!r->plan)
        return false;
    assert(r->generator->unit_count(r->plan) == r->starts.count);
    bool ok = work_through(r, n_set, why);
    for (int i = 0; i < r->jobs; i++) {
        if (r->workers[i])
            r->generator->worker_free(r->workers[i]);
        r->workers[i] = NULL;
    }
    if (r->plan != r->whole_plan)
        r->generator->plan_free(r->plan);
    return ok;
}

/* What was taken over from runs with other n gets marks of this run too, so that its own count of
 * units tells how far it is. */
static void note_starts(runner *r) {
    for (size_t unit = 0; unit < r->starts.count; unit++) {
        const unit_start *start = &r->starts.items[unit];
        if (!shard_has_unit(&r->run.shard, unit))
            continue;
        uint64_t effort = r->generator->unit_effort(r->whole_plan, unit);
        uint32_t position = start->n_set ? start->position : UNIT_DONE;
        r->effort += effort;
        r->effort_done += start->n_set ? 0 : effort;
        if (position)
            VECTOR_PUSH(&r->marks, (unit_mark){(uint32_t)unit, position});
    }
}

static void name_task(runner *r) {
    const shard *s = &r->run.shard;
    int size = snprintf(r->task, sizeof r->task, "building %s m = %d", CLASS_NAMES[s->class], s->m);
    if (r->generator->one_n_at_a_time)
        snprintf(r->task + size, sizeof r->task - (size_t)size, ", n = %d", lowest_bit(s->n_set));
}

bool run_shard(store *catalog, const generator *g, partial_shard run, int jobs,
               const monitor *watch, build_result *result, failure *why) {
    assert(run.shard.split == g->split &&
           (!g->one_n_at_a_time || count_bits(run.shard.n_set) == 1));
    runner r = {.catalog = catalog, .generator = g, .watch = watch, .jobs = jobs, .run = run};
    name_task(&r);
    r.whole_plan = plan_for(&r, run.shard.n_set, why);
    bool ok =
        r.whole_plan && progress_read(catalog, g->unit_count(r.whole_plan), &r.run, &r.starts, why);
    if (ok)
        note_starts(&r);
    r.committed_at = machine_seconds();
    for (size_t unit = 0; ok && !is_stopping(&r) && unit < r.starts.count; unit++)
        if (r.starts.items[unit].n_set)
            ok = make_pass(&r, r.starts.items[unit].n_set, why);
    ok = ok && commit(&r, why);

    result->finished = ok && is_finished(&r);
    result->was_marked |= r.run.marked_n != 0;
    result->found += r.found;
    result->added += r.count.added;
    result->missing += r.run.missing + r.count.missing;
    if (r.whole_plan)
        g->plan_free(r.whole_plan);
    VECTOR_FREE(&r.starts);
    VECTOR_FREE(&r.marks);
    buffer_free(&r.batch);
    return ok;
}
