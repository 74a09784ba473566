#include "build/saturated/tasks.h"

#include <assert.h>

#include "build/saturated/singular.h"

void task_runner_release(task_runner *runner) {
    free(runner->grower);
    VECTOR_FREE(&runner->grown);
    for (int i = 0; i < MAX_EXTENSIONS; i++)
        VECTOR_FREE(&runner->children[i]);
}

static bool visit_extended(task_runner *runner, const small_class *class, int extensions,
                           class_visitor *each, void *context) {
    if (!extensions) {
        each(context, class);
        return true;
    }
    class_list *children = &runner->children[extensions - 1];
    bool ok = singular_children(class, children);
    for (size_t i = 0; ok && i < children->count; i++)
        ok = visit_extended(runner, &children->items[i], extensions - 1, each, context);
    return ok;
}

bool task_run(task_runner *runner, const task *t, class_visitor *each, void *context) {
    assert(t->extensions <= MAX_EXTENSIONS);
    if (!t->grow_to)
        return visit_extended(runner, &t->start, t->extensions, each, context);
    bool ok = grow_regular(runner->grower, &t->start, t->grow_to, &runner->grown);
    for (size_t i = 0; ok && i < runner->grown.count; i++)
        ok = visit_extended(runner, &runner->grown.items[i], t->extensions, each, context);
    return ok;
}

/* The smaller cells in canonical form, each generated when it is first needed. */
typedef struct {
    task_runner runner;
    class_list cells[SMALL_VARIABLES + 1][SMALL_CLAUSES + 1];
    bool generated[SMALL_VARIABLES + 1][SMALL_CLAUSES + 1];
    bool failed;
} planner;

static const class_list *whole_cell(planner *p, int n, int m);

/* A minimally unsatisfiable formula has more clauses than variables, and a point for each. */
static bool cell_is_possible(int n, int m) {
    return n >= 0 && n < m && (uint64_t)m <= bit_at(n);
}

static void add_task_for_each(planner *p, int n, int m, task t, task_list *tasks) {
    if (!cell_is_possible(n, m))
        return;
    const class_list *starts = whole_cell(p, n, m);
    for (size_t i = 0; i < starts->count; i++) {
        t.start = starts->items[i];
        VECTOR_PUSH(tasks, t);
    }
}

static void add_regular_tasks(planner *p, int n, int m, int extensions, task_list *tasks) {
    if (!cell_is_possible(n, m))
        return;
    if (m == 1) {
        small_class empty_clause = {
            .form = {.n = 0, .m = 1}, .automorphisms = 1, .canonical = true};
        VECTOR_PUSH(tasks, (task){.start = empty_clause, .extensions = extensions});
    } else if (m == n + 2) {
        VECTOR_PUSH(tasks, (task){.start = regular_of_deficiency_two(n), .extensions = extensions});
    } else { /* at deficiency 1 there is no seed, and no formula */
        for (int seed_size = n; seed_size <= m - 2; seed_size++)
            add_task_for_each(p, n - 1, seed_size, (task){.grow_to = m, .extensions = extensions},
                              tasks);
    }
}

/* The parent of a singular formula is regular, or else has a parent itself. */
static void add_singular_tasks(planner *p, int n, int m, task_list *tasks) {
    add_regular_tasks(p, n - 1, m - 1, 1, tasks);
    add_task_for_each(p, n - 2, m - 2, (task){.extensions = 2}, tasks);
}

static void append_class(void *cell, const small_class *class) {
    VECTOR_PUSH((class_list *)cell, class->canonical ? *class : small_classify(&class->form, NULL));
}

static const class_list *whole_cell(planner *p, int n, int m) {
    class_list *cell = &p->cells[n][m];
    if (p->generated[n][m])
        return cell;
    task_list tasks = {0};
    add_regular_tasks(p, n, m, 0, &tasks);
    add_task_for_each(p, n - 1, m - 1, (task){.extensions = 1}, &tasks);
    for (size_t i = 0; i < tasks.count && !p->failed; i++)
        p->failed = !task_run(&p->runner, &tasks.items[i], append_class, cell);
    p->failed |= tasks.failed || cell->failed;
    VECTOR_FREE(&tasks);
    class_list_normalise(cell);
    p->generated[n][m] = true;
    return cell;
}

bool list_tasks(int n, int m, bool regular, bool singular, task_list *tasks) {
    assert(m >= 1 && m <= SMALL_CLAUSES);
    if (!cell_is_possible(n, m))
        return true;
    planner p = {.runner.grower = grower_new(machine_simd())};
    if (!p.runner.grower)
        return false;
    if (regular)
        add_regular_tasks(&p, n, m, 0, tasks);
    if (singular)
        add_singular_tasks(&p, n, m, tasks);
    for (int variables = 0; variables <= SMALL_VARIABLES; variables++)
        for (int clauses = 0; clauses <= SMALL_CLAUSES; clauses++)
            VECTOR_FREE(&p.cells[variables][clauses]);
    task_runner_release(&p.runner);
    return !p.failed && !tasks->failed;
}
