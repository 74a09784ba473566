#include "build/rows/row_generator.h"

#include <stdlib.h>

#include "build/rows/enumerator.h"

typedef struct {
    level level;
    buffer units;
} row_plan;

typedef struct {
    const row_plan *plan;
    enumerator *enumerator;
} row_worker;

static void plan_free(void *any) {
    row_plan *plan = any;
    if (plan)
        buffer_free(&plan->units);
    free(plan);
}

static void *plan_new(const generator_level *wanted, failure *why) {
    row_plan *plan = calloc(1, sizeof *plan);
    if (plan) {
        plan->level = (level){wanted->class, wanted->m, (uint32_t)wanted->n_set};
        if (level_units(&plan->level, &plan->units))
            return plan;
    }
    plan_free(plan);
    out_of_memory(why);
    return NULL;
}

static size_t unit_count(const void *any) {
    const row_plan *plan = any;
    return BUFFER_COUNT(plan->units, unit);
}

static uint64_t effort(const void *any, size_t index) {
    const row_plan *plan = any;
    return unit_effort(&BUFFER_ITEMS(plan->units, unit)[index], plan->level.m);
}

static void worker_free(void *any) {
    row_worker *worker = any;
    if (worker)
        enumerator_free(worker->enumerator);
    free(worker);
}

static void *worker_new(const void *plan, simd_level simd) {
    row_worker *worker = malloc(sizeof *worker);
    if (!worker)
        return NULL;
    *worker = (row_worker){plan, enumerator_new(simd)};
    if (worker->enumerator)
        return worker;
    worker_free(worker);
    return NULL;
}

static void pass_on(void *context, const formula *f, bool irreducible) {
    const generator_sink *sink = context;
    sink->found(sink->context, f,
                HITTING | SATURATED | (irreducible ? IRREDUCIBLE : 0) |
                    (formula_singular_variables(f) ? 0 : REGULAR));
}

static bool ask_pause(void *context) {
    const generator_sink *sink = context;
    return sink->pause && sink->pause(sink->context);
}

static bool run(void *any, size_t index, uint32_t *position, const generator_sink *sink) {
    row_worker *worker = any;
    generator_sink outer = *sink;
    return enumerator_run(worker->enumerator, &worker->plan->level,
                          &BUFFER_ITEMS(worker->plan->units, unit)[index], position,
                          &(enumerator_sink){pass_on, ask_pause, &outer});
}

const generator ROW_GENERATOR = {.split = SPLIT_VERSION,
                                 .plan_new = plan_new,
                                 .plan_free = plan_free,
                                 .unit_count = unit_count,
                                 .unit_effort = effort,
                                 .worker_new = worker_new,
                                 .worker_free = worker_free,
                                 .run = run};
