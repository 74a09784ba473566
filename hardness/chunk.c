#include "hardness/chunk.h"

#include <math.h>
#include <stdlib.h>

static const double SLICE_SECONDS = 0.25;

size_t chunk_capacity(engine e, segment where) {
    /* A formula that may take long goes alone, so that none waits behind it. */
    return e == ENGINE_SEARCH && where.m <= 18 && where.n <= 10 ? 256 : 1;
}

chunk *chunk_new(engine e, const record *like) {
    chunk *c = malloc(sizeof *c);
    if (!c)
        return NULL;
    *c = (chunk){.segment = like->segment, .ok = true};
    /* Sized once, here, so that workers do not queue for the allocator. */
    size_t count = chunk_capacity(e, like->segment),
           entry_bytes = sizeof(facts) + 8 + like->key.size;
    buffer_reserve(&c->todo, count * entry_bytes);
    buffer_reserve(&c->results, count * (entry_bytes + 3 * (size_t)like->segment.m));
    return c;
}

/* A time limit on a scale of five steps to a doubling, from a microsecond up; 255 for none. */
static uint8_t effort_of(double time_limit) {
    if (time_limit <= 0)
        return UINT8_MAX;
    return (uint8_t)fmin(fmax(ceil(5 * log2(time_limit * 1e6)), 1), UINT8_MAX - 1);
}

bool is_worth_trying(const facts *known, const daemon_options *options) {
    return !facts_hardness(known) &&
           known->effort[options->engine] < effort_of(options->time_limit);
}

static bool solve_record(chunk *c, solver *s, const record *r) {
    formula f;
    verdict v;
    if (!record_formula(r, &f, &c->why))
        return false;
    if (!solver_solve(s, &f, r->facts.lower, &v, &c->why) ||
        !solver_standardise(s, &f, &v, &c->why))
        return refuse_record(&c->why, r, c->why.message);
    facts found = r->facts;
    found.lower = (uint16_t)v.lower;
    found.upper = (uint16_t)v.upper;
    found.tree = (uint16_t)v.tree;
    if (verdict_is_exact(&v)) {
        c->counts.solved++;
    } else if (!atomic_load(s->stop)) {
        c->counts.bounded++;
        found.effort[s->engine] = effort_of(s->time_limit);
    }
    return batch_add(&c->results, &f, &found, v.upper ? &v.proof : NULL, &c->why);
}

void chunk_run(chunk *c, solver *s) {
    double until = machine_seconds() + SLICE_SECONDS;
    for (entry e; c->ok && !atomic_load(s->stop) && machine_seconds() < until &&
                  batch_next(&c->todo, &c->offset, &e);)
        c->ok = solve_record(c, s, &e.record);
}

void chunk_free(chunk *c) {
    buffer_free(&c->todo);
    buffer_free(&c->results);
    free(c);
}
