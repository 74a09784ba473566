#include "build/builder.h"

#include <stdio.h>
#include <stdlib.h>

#include "build/rows/enumerator.h"
#include "catalog/formula/canonical.h"
#include "catalog/store/snapshot.h"
#include "catalog/support/pool.h"

/* A job hands its formulas back after a slice of time or output. Enough jobs wait for the workers
 * to stay busy through a commit. */
static const double SLICE_SECONDS = 0.5, COMMIT_SECONDS = 2;
enum { SLICE_BYTES = 128 << 10, COMMIT_BYTES = 12 << 20, QUEUED_PER_WORKER = 128 };

typedef struct {
    level level;
    partial_shard run;
    buffer units;
    uint32_t *positions; /* of each unit; those of other shards count as done */
    enumerator *enumerators[MAX_JOBS];
    const monitor *watch;
    atomic_bool abandoned;
    buffer batch;         /* since the last commit */
    unit_mark_list marks; /* likewise */
    change_count count;
    uint64_t effort, effort_done;
} builder;

typedef struct {
    job job;
    builder *builder;
    unit_mark mark;
    double pause_at;
    buffer batch;
    uint64_t found;
    bool ok;
    failure why;
} unit_job;

bool build_is_possible(const build_request *request, failure *why) {
    if (!class_is_generated(request->class))
        return refuse_usage(why, "only iuh, ruh and uh can be built; %s formulas come from import",
                            CLASS_NAMES[request->class]);
    if (request->m < 1 || request->m > MAX_GENERATED_CLAUSES)
        return refuse_usage(why, "levels can be built for m = 1..%d, not for m = %d",
                            MAX_GENERATED_CLAUSES, request->m);
    if (request->class == CLASS_UH &&
        request->n_set & possible_n(request->m) & ~bits_below(CATALOG_MAX_VARIABLES + 1))
        return refuse_usage(why,
                            "uh with m = %d goes past the catalog's %d variables; add --n ..%d",
                            request->m, CATALOG_MAX_VARIABLES, CATALOG_MAX_VARIABLES);
    return true;
}

static void keep_formula(void *context, const formula *f, bool irreducible) {
    unit_job *j = context;
    formula canonical;
    symmetry automorphisms;
    unsigned traits = HITTING | SATURATED | (irreducible ? IRREDUCIBLE : 0) |
                      (formula_singular_variables(f) ? 0 : REGULAR);
    formula_canonical(f, &canonical, &automorphisms, NULL); /* too small to fail */
    facts known = facts_initial(f->m, traits, symmetry_order(&automorphisms));
    j->ok = j->ok && batch_add(&j->batch, &canonical, &known, NULL, &j->why);
    j->found++;
}

static bool is_stopping(builder *b) {
    return monitor_stopped(b->watch) || atomic_load(&b->abandoned);
}

static bool should_pause(void *context) {
    unit_job *j = context;
    return !j->ok || j->batch.size > SLICE_BYTES || is_stopping(j->builder) ||
           machine_seconds() > j->pause_at;
}

static void run_unit(void *context, int worker, job *any) {
    builder *b = context;
    unit_job *j = (unit_job *)any;
    if (is_stopping(b))
        return;
    if (!b->enumerators[worker])
        b->enumerators[worker] = enumerator_new(machine_simd());
    enumerator_sink sink = {keep_formula, should_pause, j};
    const unit *u = &BUFFER_ITEMS(b->units, unit)[j->mark.unit];
    j->pause_at = machine_seconds() + SLICE_SECONDS;
    if (!b->enumerators[worker] ||
        !enumerator_run(b->enumerators[worker], &b->level, u, &j->mark.position, &sink))
        j->ok = out_of_memory(&j->why);
}

static uint64_t effort_of(const builder *b, size_t index) {
    return unit_effort(&BUFFER_ITEMS(b->units, unit)[index], b->level.m);
}

static void note_position(builder *b, unit_mark mark) {
    if (mark.position == UNIT_DONE) {
        b->run.units_done++;
        b->effort_done += effort_of(b, mark.unit);
    }
}

/* Leaves in the run's n_set what is missing, and finds where each unit stands. */
static bool plan(builder *b, snapshot *view, failure *why) {
    shard *s = &b->run.shard;
    shard_list shards = {0};
    unit_mark_list marks = {0};
    bool ok = snapshot_shards(view, &shards, why);
    s->n_set &= possible_n(s->m) & ~coverage_of_shard(&shards, s);
    VECTOR_FREE(&shards);
    if (!ok || !s->n_set)
        return ok;
    b->level = (level){s->class, s->m, (uint32_t)s->n_set};
    ok = level_units(&b->level, &b->units);
    size_t count = BUFFER_COUNT(b->units, unit);
    b->positions = malloc((count + 1) * sizeof *b->positions);
    if (!ok || !b->positions)
        return out_of_memory(why);
    for (size_t i = 0; i < count; i++) {
        b->positions[i] = i % s->count == s->index ? 0 : UNIT_DONE;
        b->run.units += !b->positions[i];
        b->effort += b->positions[i] ? 0 : effort_of(b, i);
    }
    ok = snapshot_units(view, s, &marks, why);
    for (size_t i = 0; i < marks.count; i++) {
        unit_mark mark = marks.items[i];
        if (mark.unit < count && !b->positions[mark.unit]) {
            b->positions[mark.unit] = mark.position;
            note_position(b, mark);
        }
    }
    VECTOR_FREE(&marks);
    return ok;
}

static bool commit(builder *b, store *catalog, failure *why) {
    shard_list finished = {0};
    change c = {.batch = &b->batch, .run = &b->run, .units = &b->marks};
    if (b->run.units_done == b->run.units) {
        VECTOR_PUSH(&finished, b->run.shard);
        c = (change){.batch = &b->batch, .finished = &finished};
    }
    bool ok = store_commit(catalog, &c, &b->count, why);
    b->batch.size = b->marks.count = 0;
    VECTOR_FREE(&finished);
    return ok;
}

/* Takes over a job's formulas together with its mark, and sends it on if its unit is not done. */
static bool absorb(builder *b, pool *workers, unit_job *j, bool ok, failure *why) {
    if (ok && !j->ok) {
        *why = j->why;
        ok = false;
    }
    if (ok) {
        buffer_add(&b->batch, j->batch.data, j->batch.size);
        VECTOR_PUSH(&b->marks, j->mark);
        note_position(b, j->mark);
    }
    buffer_free(&j->batch);
    j->found = 0;
    if (ok && j->mark.position != UNIT_DONE && !is_stopping(b))
        pool_submit_first(workers, &j->job);
    else
        free(j);
    return ok;
}

static bool submit(builder *b, pool *workers, size_t index, failure *why) {
    if (b->positions[index] == UNIT_DONE)
        return true;
    unit_job *j = malloc(sizeof *j);
    if (!j)
        return out_of_memory(why);
    *j = (unit_job){.builder = b, .mark = {(uint32_t)index, b->positions[index]}, .ok = true};
    pool_submit(workers, &j->job);
    return true;
}

static bool generate(builder *b, store *catalog, int jobs, build_result *result, failure *why) {
    char task[48];
    snprintf(task, sizeof task, "building %s m = %d", CLASS_NAMES[b->level.class], b->level.m);
    pool *workers = pool_new(jobs, false, run_unit, b, why);
    if (!workers)
        return false;
    bool ok = true;
    double committed = machine_seconds();
    for (size_t next = 0;;) {
        while (ok && !is_stopping(b) && next < BUFFER_COUNT(b->units, unit) &&
               pool_pending(workers) < (size_t)jobs * QUEUED_PER_WORKER)
            ok = submit(b, workers, next++, why);
        atomic_store(&b->abandoned, !ok);
        if (!pool_pending(workers))
            break;
        unit_job *j = (unit_job *)pool_take(workers, 0.2);
        if (j) {
            result->found += j->found;
            ok = absorb(b, workers, j, ok, why);
        }
        if (ok &&
            (b->batch.size > COMMIT_BYTES || machine_seconds() > committed + COMMIT_SECONDS)) {
            ok = commit(b, catalog, why);
            committed = machine_seconds();
        }
        monitor_report(b->watch, task, result->found, b->effort_done, b->effort);
    }
    pool_free(workers);
    return ok && commit(b, catalog, why);
}

bool build_level(store *catalog, const build_request *request, const monitor *watch,
                 build_result *result, failure *why) {
    *result = (build_result){0};
    if (!build_is_possible(request, why))
        return false;
    builder b = {.watch = watch,
                 .run.shard = {.class = request->class,
                               .m = request->m,
                               .split = SPLIT_VERSION,
                               .index = request->shard_index,
                               .count = request->shard_count,
                               .n_set = request->n_set}};
    snapshot *view = snapshot_begin(catalog, why);
    bool ok = view && snapshot_end(view, plan(&b, view, why), why);
    result->had_work = b.run.shard.n_set;
    if (ok && result->had_work) {
        store_take_role(catalog, ROLE_BUILDER);
        ok = generate(&b, catalog, request->jobs, result, why);
    }
    result->finished = ok && b.run.units_done == b.run.units;
    result->added = b.count.added;
    for (int i = 0; i < request->jobs; i++)
        enumerator_free(b.enumerators[i]);
    buffer_free(&b.units);
    buffer_free(&b.batch);
    VECTOR_FREE(&b.marks);
    free(b.positions);
    return ok;
}
