/* How long-running library calls show progress and learn that they should stop. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const char *task;
    uint64_t formulas; /* handled so far */
    double fraction;   /* done, from 0 to 1; negative if unknown */
} progress;

typedef struct {
    const atomic_bool *stop;           /* may be NULL */
    void (*report)(const progress *p); /* may be NULL; called often, on the calling thread */
} monitor;

static inline bool monitor_stopped(const monitor *m) {
    return m->stop && atomic_load(m->stop);
}

static inline void monitor_report(const monitor *m, const char *task, uint64_t formulas,
                                  uint64_t done, uint64_t total) {
    if (m->report)
        m->report(&(progress){task, formulas, total ? (double)done / (double)total : -1});
}
