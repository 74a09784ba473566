/* What `solve`, `proof` and `encode` share. */
#pragma once

#include "api/formulas/solve.h"
#include "cli/arguments.h"

/* Shows the bounds of a long run on standard error, a line each time that they have moved. */
typedef struct {
    const char *name;
    double due;       /* no line before this, on machine_seconds() */
    int lower, upper; /* as last shown */
} bounds_display;

/* A solver as the options ask for. */
solver solver_for(const arguments *a);

/* Starts the work on one formula: from here on a signal stops the solver, and its bounds are shown.
 * The display and the name must last until that work ends. */
void watch_solver(solver *s, bounds_display *display, const char *name);

/* If --from is given, checks its refutation and makes that the request's start. The caller frees
 * `start` in any case. */
bool read_start(const arguments *a, const input *in, long_refutation *start, proof_request *request,
                failure *why);

/* Reports a failure that concerns the named formula. */
status complain_of(const char *name, failure *why);

/* Tells why a solution is not exact, and why it has no refutation if that is so. */
void note_inexact(const char *name, const solver *s, const solution *found);
