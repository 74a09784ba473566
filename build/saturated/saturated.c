#include "build/saturated/saturated.h"

#include <assert.h>

#include "build/saturated/bases.h"
#include "build/saturated/tasks.h"

static_assert((int)SATURATED_MAX_CLAUSES <= (int)SMALL_CLAUSES, "formulas must fit");
static_assert(SATURATED_MAX_CLAUSES - 4 <= MAX_SEED_VARIABLES, "so must seeds at deficiency 3");

/* The tasks are dealt to the units in turn, which evens out their work. A position is the number
 * of a unit's tasks that are done. */
enum { MAX_UNITS = 4096 };

typedef struct {
    const task_list *tasks;
    task_runner runner;
    const generator_sink *sink;
    formula found;
} saturated_worker;

static void plan_free(void *plan) {
    if (plan)
        VECTOR_FREE((task_list *)plan);
    free(plan);
}

static void *plan_new(const generator_level *level, failure *why) {
    assert(level->class == CLASS_RSMU || level->class == CLASS_SSMU || level->class == CLASS_SMU);
    assert(count_bits(level->n_set) == 1);
    task_list *tasks = calloc(1, sizeof *tasks);
    if (tasks && list_tasks(lowest_bit(level->n_set), level->m, level->class != CLASS_SSMU,
                            level->class != CLASS_RSMU, tasks))
        return tasks;
    plan_free(tasks);
    out_of_memory(why);
    return NULL;
}

static size_t unit_count(const void *plan) {
    const task_list *tasks = plan;
    return tasks->count < MAX_UNITS ? tasks->count : MAX_UNITS;
}

static uint64_t unit_effort(const void *plan, size_t unit) {
    const task_list *tasks = plan;
    return (tasks->count - unit + MAX_UNITS - 1) / MAX_UNITS;
}

static void worker_free(void *any) {
    saturated_worker *worker = any;
    if (worker)
        task_runner_release(&worker->runner);
    free(worker);
}

static void *worker_new(const void *plan, simd_level simd) {
    saturated_worker *worker = calloc(1, sizeof *worker);
    if (!worker)
        return NULL;
    worker->tasks = plan;
    worker->runner.grower = grower_new(simd);
    if (worker->runner.grower)
        return worker;
    worker_free(worker);
    return NULL;
}

static void pass_on(void *any, const small_class *class) {
    saturated_worker *worker = any;
    formula *f = &worker->found;
    small_expand(&class->form, f);
    const generator_sink *sink = worker->sink;
    unsigned traits = SATURATED;
    traits |= formula_is_hitting(f, NULL) ? HITTING : 0;
    traits |= formula_singular_variables(f) ? 0 : REGULAR;
    traits |= !sink->ignores_factors && small_is_irreducible(&class->form) ? IRREDUCIBLE : 0;
    sink_take(sink, f, traits, (found_symmetry){class->automorphisms, class->canonical});
}

static bool run(void *any, size_t unit, uint32_t *position, const generator_sink *sink) {
    saturated_worker *worker = any;
    worker->sink = sink;
    size_t next = unit + (size_t)*position * MAX_UNITS;
    while (next < worker->tasks->count) {
        if (!task_run(&worker->runner, &worker->tasks->items[next], pass_on, worker))
            return false;
        ++*position;
        next += MAX_UNITS;
        if (next < worker->tasks->count && sink->pause && sink->pause(sink->context))
            return true;
    }
    *position = UNIT_DONE;
    return true;
}

const generator SATURATED_GENERATOR = {
    .split = 2,
    .one_n_at_a_time = true,
    .plan_new = plan_new,
    .plan_free = plan_free,
    .unit_count = unit_count,
    .unit_effort = unit_effort,
    .worker_new = worker_new,
    .worker_free = worker_free,
    .run = run,
};
