/* How a long run on one formula shows the bounds that it has reached. */
#pragma once

typedef struct {
    /* May be NULL. Called on the calling thread, many times a second, whether or not the bounds
     * have moved. A bound that is not known is 0. */
    void (*report)(void *context, int lower, int upper);
    void *context;
} bounds_watch;

static inline void bounds_report(const bounds_watch *watch, int lower, int upper) {
    if (watch->report)
        watch->report(watch->context, lower, upper);
}
