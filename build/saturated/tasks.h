/* A cell of saturated formulas, that is one n and m, as a list of independent tasks. */
#pragma once

#include "build/saturated/regular.h"

/* A task starts from one saturated formula, may grow it, and extends each result 0 to 2 times. */
typedef struct {
    small_class start;
    int grow_to; /* the number of clauses to grow it to, or 0 to take it as it is */
    int extensions;
} task;

enum { MAX_EXTENSIONS = 2 };

typedef VECTOR(task) task_list;

/* Appends the tasks of the regular formulas of a cell, of the singular ones, or of both in that
 * order. Every class comes from exactly one task. This generates the cells that the tasks start
 * from, which have at most m - 2 clauses. False if memory ran out. */
bool list_tasks(int n, int m, bool regular, bool singular, task_list *tasks);

/* Work space for one thread: zero it, and set `grower`. */
typedef struct {
    grower *grower;
    class_list grown, children[MAX_EXTENSIONS];
} task_runner;

void task_runner_release(task_runner *runner);

typedef void class_visitor(void *context, const small_class *class);

/* Visits the classes of a task. False if memory ran out. */
bool task_run(task_runner *runner, const task *t, class_visitor *each, void *context);
