#include "build/rows/enumerator.h"

struct enumerator {
    simd_level simd;
    void *plan, *worker;
    const enumerator_sink *sink;
};

bool level_units(const level *l, buffer *units) {
    failure why;
    void *plan = ROW_GENERATOR.plan_new(l, &why);
    for (size_t i = 0; plan && i < ROW_GENERATOR.unit_count(plan); i++)
        buffer_add(units, &(unit){i, ROW_GENERATOR.unit_effort(plan, i)}, sizeof(unit));
    bool ok = plan && !units->failed;
    ROW_GENERATOR.plan_free(plan);
    return ok;
}

uint64_t unit_effort(const unit *u, int m) {
    (void)m;
    return u->effort;
}

enumerator *enumerator_new(simd_level simd) {
    enumerator *e = calloc(1, sizeof *e);
    if (e)
        e->simd = simd;
    return e;
}

void enumerator_free(enumerator *e) {
    if (!e)
        return;
    ROW_GENERATOR.worker_free(e->worker);
    ROW_GENERATOR.plan_free(e->plan);
    free(e);
}

static void pass_on(void *context, const formula *f, unsigned traits) {
    const enumerator *e = context;
    e->sink->found(e->sink->context, f, traits & IRREDUCIBLE);
}

static bool ask_pause(void *context) {
    const enumerator *e = context;
    return e->sink->pause && e->sink->pause(e->sink->context);
}

bool enumerator_run(enumerator *e, const level *l, const unit *u, uint32_t *position,
                    const enumerator_sink *sink) {
    failure why;
    if (!e->plan)
        e->plan = ROW_GENERATOR.plan_new(l, &why);
    if (e->plan && !e->worker)
        e->worker = ROW_GENERATOR.worker_new(e->plan, e->simd);
    e->sink = sink;
    return e->worker &&
           ROW_GENERATOR.run(e->worker, u->index, position,
                             &(generator_sink){.found = pass_on, .pause = ask_pause, .context = e});
}
