/* CaDiCaL as the `sat` engine runs it: silent, within a limit, and showing the engine's bounds. */
#pragma once

#include "catalog/formula/decide.h"
#include "hardness/bounds_watch.h"
#include "hardness/engine.h"
#include "hardness/sat/cnf.h"

/* What is looked at while the solver runs. */
typedef struct {
    const limit *limit;
    bounds_watch watch;
    const verdict *verdict; /* needed only if the watch has a `report` */
    budget *polls; /* may be NULL. A limit that, unlike the clock, gives repeatable results */
} cadical_control;

void cadical_report(const cadical_control *control);

/* Reports the bounds, and tells whether the limit is reached. */
bool cadical_should_stop(const cadical_control *control);

/* The control must outlive the solver. Release that with ccadical_release. */
CCaDiCaL *cadical_new(const cadical_control *control);

/* Moves the clauses into the solver, and solves all that it has. UNKNOWN at the limit; the solver
 * is then of no further use. */
truth cadical_satisfiable(CCaDiCaL *solver, cnf *clauses, const cadical_control *control);

/* A variable's value after the answer YES. */
bool cadical_is_true(void *solver, int variable);
