/* How long-running library calls show progress and learn that they should stop. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

#include "catalog/support/failure.h"

typedef struct {
    const char *task;
    uint64_t formulas; /* handled so far */
    double fraction;   /* done, from 0 to 1; negative if unknown */
} progress;

typedef struct {
    const atomic_bool *stop; /* may be NULL */
    /* Either may be NULL. They are called on the calling thread: `report` often, and `note` with a
     * line for people when a call decides on work that its caller did not name. */
    void (*report)(void *context, const progress *p);
    void (*note)(void *context, const char *line);
    void *context;
    /* May be NULL. Called before each look at `stop`, on any thread, so that it can set the flag.
     */
    void (*poll)(void *context);
} monitor;

static inline bool monitor_stopped(const monitor *m) {
    if (m->poll)
        m->poll(m->context);
    return m->stop && atomic_load(m->stop);
}

static inline void monitor_report(const monitor *m, const char *task, uint64_t formulas,
                                  uint64_t done, uint64_t total) {
    if (m->report)
        m->report(m->context,
                  &(progress){task, formulas, total ? (double)done / (double)total : -1});
}

static inline void monitor_note(const monitor *m, const char *line) {
    if (m->note)
        m->note(m->context, line);
}

void monitor_notef(const monitor *m, const char *format, ...) PRINTF_LIKE(2, 3);
