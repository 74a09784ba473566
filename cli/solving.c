#include "cli/solving.h"

#include "cli/console.h"
#include "cli/signals.h"

solver solver_for(const arguments *a) {
    return (solver){.engine = (engine)a->choice[OPTION_ENGINE],
                    .time_limit = a->time_limit,
                    .stop = signals_watch()->stop};
}

void note_inexact(const char *name, const solver *s) {
    note("incomplete: %s: %s, so only bounds on the hardness are known", name,
         signals_stop_requested() ? "interrupted"
         : s->time_limit > 0      ? "the time limit or the engines' size limits were reached"
                                  : "it is past the size limits of the engines");
}
