#include "hardness/daemon.h"

#include <stdlib.h>

#include "catalog/store/snapshot.h"
#include "hardness/chunk.h"

static const double COMMIT_SECONDS = 0.5, BUSY_POLL_SECONDS = 0.05, IDLE_POLL_SECONDS = 0.25;
enum { COMMIT_BYTES = 4 << 20, CHUNKS_PER_WORKER = 192, CHUNKS_PER_READ = 16 };

/* A segment that this daemon has claimed. It is released once its results are committed. */
typedef struct {
    segment segment;
    size_t chunks_out;
} claim;

typedef struct {
    solver solvers[MAX_JOBS];
    store *catalog;
    const daemon_options *options;
    pool *workers;
    atomic_bool halt; /* read for every formula, so it lies apart from what changes */

    /* A pass goes through the segments that had unsolved formulas when it began. */
    group_list plan;
    size_t planned;
    uint64_t generation, unsolved;
    bool passed_over; /* some segment of this pass was claimed, here or elsewhere */

    bool reading; /* from the last of the claims, after `cursor` */
    key_space cursor;
    chunk *filling;
    size_t filled, read_chunks;

    buffer claims, results;
    daemon_result counts;
} daemon_state;

static void work(void *context, int worker, job *j) {
    chunk_run((chunk *)j, &((daemon_state *)context)->solvers[worker]);
}

static claim *find_claim(const daemon_state *d, segment where) {
    for (size_t i = 0; i < BUFFER_COUNT(d->claims, claim); i++)
        if (segment_equal(BUFFER_ITEMS(d->claims, claim)[i].segment, where))
            return &BUFFER_ITEMS(d->claims, claim)[i];
    return NULL;
}

static bool begin_pass(daemon_state *d, failure *why) {
    const daemon_options *o = d->options;
    d->plan.count = d->planned = 0;
    d->passed_over = false;
    d->generation = store_generation(d->catalog);
    snapshot *view = snapshot_begin(d->catalog, why);
    if (!view || !snapshot_end(view, snapshot_groups(view, &d->plan, why), why))
        return false;
    group *groups = d->plan.items;
    size_t kept = 0;
    d->unsolved = d->counts.solved + d->counts.bounded;
    for (size_t i = 0; i < d->plan.count; i++) {
        if (groups[i].hardness || (o->wants_group && !o->wants_group(o->context, &groups[i])))
            continue;
        d->unsolved += groups[i].count;
        if (!kept || !segment_equal(groups[kept - 1].segment, groups[i].segment))
            groups[kept++] = groups[i];
    }
    d->plan.count = kept;
    return true;
}

static void submit_filling(daemon_state *d) {
    if (!d->filling)
        return;
    find_claim(d, d->filling->segment)->chunks_out++;
    pool_submit(d->workers, &d->filling->job);
    d->filling = NULL;
    d->filled = 0;
    d->read_chunks++;
}

static visit take_record(void *context, const record *r, failure *why) {
    daemon_state *d = context;
    const daemon_options *o = d->options;
    group g = record_group(r);
    if (!is_worth_trying(&r->facts, o) || (o->wants_group && !o->wants_group(o->context, &g)) ||
        (o->wants_record && !o->wants_record(o->context, r)))
        return VISIT_NEXT;
    if (!d->filling)
        d->filling = chunk_new(o->engine, r);
    if (d->filling)
        batch_copy(&d->filling->todo, &(entry){*r, {NULL, 0}});
    if (!d->filling || d->filling->todo.failed) {
        (void)out_of_memory(why);
        return VISIT_FAILED;
    }
    if (++d->filled == chunk_capacity(o->engine, r->segment))
        submit_filling(d);
    if (d->read_chunks < CHUNKS_PER_READ)
        return VISIT_NEXT;
    key_keep(r->key, &d->cursor);
    d->reading = true;
    return VISIT_STOP;
}

static bool read_on(daemon_state *d, failure *why) {
    segment where = d->plan.items[d->planned - 1].segment;
    byte_span after = {d->cursor.bytes, d->cursor.size};
    snapshot *view = snapshot_begin(d->catalog, why);
    d->reading = false;
    d->read_chunks = 0;
    bool ok =
        view && snapshot_end(view, snapshot_scan(view, &where, after, take_record, d, why), why);
    submit_filling(d);
    return ok;
}

/* Keeps the workers supplied. Slow formulas are claimed only as workers come free, which leaves the
 * rest to other daemons. */
static bool feed(daemon_state *d, failure *why) {
    size_t jobs = (size_t)d->options->jobs;
    while (pool_pending(d->workers) < jobs * CHUNKS_PER_WORKER) {
        if (d->reading) {
            if (!read_on(d, why))
                return false;
            continue;
        }
        if (d->planned == d->plan.count)
            break;
        claim next = {d->plan.items[d->planned].segment, 0};
        if (chunk_capacity(d->options->engine, next.segment) == 1 &&
            pool_pending(d->workers) >= jobs)
            break;
        d->planned++;
        d->reading = !find_claim(d, next.segment) &&
                     (store_lock_segment(d->catalog, next.segment) || d->options->ignore_claims);
        d->passed_over |= !d->reading;
        d->cursor.size = 0;
        if (d->reading)
            buffer_add(&d->claims, &next, sizeof next);
        if (d->claims.failed)
            return out_of_memory(why);
    }
    return true;
}

static bool absorb(daemon_state *d, chunk *c, bool ok, failure *why) {
    if (ok && !c->ok)
        *why = c->why;
    buffer_add(&d->results, c->results.data, c->results.size);
    d->counts.solved += c->counts.solved;
    d->counts.bounded += c->counts.bounded;
    c->results.size = 0;
    c->counts = (daemon_result){0};
    ok = ok && c->ok;
    if (ok && c->offset < c->todo.size && !atomic_load(&d->halt)) {
        pool_submit_first(d->workers, &c->job);
    } else {
        find_claim(d, c->segment)->chunks_out--;
        chunk_free(c);
    }
    return ok;
}

static bool commit(daemon_state *d, failure *why) {
    change_count ignored = {0};
    bool ok = (!d->results.size && !d->results.failed) ||
              store_commit(d->catalog, &(change){.batch = &d->results}, &ignored, why);
    claim *claims = BUFFER_ITEMS(d->claims, claim);
    size_t kept = 0, count = BUFFER_COUNT(d->claims, claim);
    for (size_t i = 0; i < count; i++)
        if (claims[i].chunks_out || (d->reading && i + 1 == count))
            claims[kept++] = claims[i];
        else
            store_unlock_segment(d->catalog, claims[i].segment);
    d->claims.size = kept * sizeof(claim);
    d->results.size = 0;
    return ok;
}

static bool serve(daemon_state *d, const monitor *watch, failure *why) {
    const daemon_options *o = d->options;
    bool ok = begin_pass(d, why);
    for (double committed = machine_seconds(), began = committed;;) {
        atomic_store(&d->halt, !ok || monitor_stopped(watch));
        ok = ok && (monitor_stopped(watch) || feed(d, why));
        chunk *c = (chunk *)pool_take(d->workers, BUSY_POLL_SECONDS);
        ok = c ? absorb(d, c, ok, why) : ok;
        bool fed = !d->reading && d->planned == d->plan.count;
        bool idle = !pool_pending(d->workers), stopping = !ok || monitor_stopped(watch);
        double now = machine_seconds();
        if (ok && ((idle && (fed || stopping)) || d->results.size > COMMIT_BYTES ||
                   now > committed + COMMIT_SECONDS)) {
            ok = commit(d, why);
            committed = machine_seconds();
        }
        uint64_t done = d->counts.solved + d->counts.bounded;
        if (!idle)
            monitor_report(watch, "solving", done, done, o->watch ? 0 : d->unsolved);
        if (idle && (stopping || !ok || (fed && !o->watch && !d->passed_over)))
            return ok;
        if (!ok || stopping || !fed || pool_pending(d->workers) >= (size_t)o->jobs)
            continue;
        if (idle && now < began + IDLE_POLL_SECONDS)
            machine_sleep(began + IDLE_POLL_SECONDS - now);
        if (idle || now > began + IDLE_POLL_SECONDS) {
            began = machine_seconds();
            if (d->passed_over || (o->watch && store_generation(d->catalog) != d->generation))
                ok = begin_pass(d, why);
        }
    }
}

bool daemon_run(store *catalog, const daemon_options *options, const monitor *watch,
                daemon_result *result, failure *why) {
    daemon_state d = {.catalog = catalog, .options = options};
    for (int i = 0; i < options->jobs; i++)
        d.solvers[i] =
            (solver){.engine = options->engine, .time_limit = options->time_limit, .stop = &d.halt};
    store_take_role(catalog, ROLE_SOLVER);
    d.workers = pool_new(options->jobs, false, work, &d, why);
    bool ok = d.workers && serve(&d, watch, why);
    pool_free(d.workers);
    for (size_t i = 0; i < BUFFER_COUNT(d.claims, claim); i++)
        store_unlock_segment(catalog, BUFFER_ITEMS(d.claims, claim)[i].segment);
    for (int i = 0; i < options->jobs; i++)
        solver_release(&d.solvers[i]);
    VECTOR_FREE(&d.plan);
    buffer_free(&d.claims);
    buffer_free(&d.results);
    *result = d.counts;
    return ok;
}
