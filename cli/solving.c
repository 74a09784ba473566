#include "cli/solving.h"

#include "cli/console.h"
#include "cli/signals.h"

/* The least time before the first line of bounds, and between two. */
static const double QUIET_SECONDS = 1;

static void show_bounds(void *context, int lower, int upper) {
    bounds_display *display = context;
    bool moved = lower != display->lower || upper != display->upper;
    if (!lower || !moved || machine_seconds() < display->due)
        return;
    if (upper)
        note("%s: bounds so far %d..%d", display->name, lower, upper);
    else
        note("%s: bounds so far >=%d", display->name, lower);
    *display = (bounds_display){display->name, machine_seconds() + QUIET_SECONDS, lower, upper};
}

solver solver_for(const arguments *a) {
    return (solver){
        .engine = (engine)a->choice[OPTION_ENGINE], .time_limit = a->time_limit, .jobs = a->jobs};
}

void watch_solver(solver *s, bounds_display *display, const char *name) {
    *display = (bounds_display){.name = name, .due = machine_seconds() + QUIET_SECONDS};
    s->watch = (bounds_watch){show_bounds, display};
    s->stop = signals_watch()->stop;
}

status complain_of(const char *name, failure *why) {
    failure_set(why, why->kind, "%.200s: %s", name, why->message);
    return complain(why);
}

void note_inexact(const char *name, const solver *s) {
    const char *cause = "it is past the size limits of the engines";
    if (signals_stop_requested())
        cause = "interrupted";
    else if (s->short_of_memory)
        cause = "memory was short";
    else if (s->time_limit > 0)
        cause = "the time limit or the engines' size limits were reached";
    note("incomplete: %s: %s, so only bounds on the hardness are known", name, cause);
}
