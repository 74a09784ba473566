/* What `solve` and `proof` share. */
#pragma once

#include "cli/arguments.h"

/* A solver as the options ask for, which a signal stops. */
solver solver_for(const arguments *a);

/* Tells why a verdict is not exact. */
void note_inexact(const char *name, const solver *s);
