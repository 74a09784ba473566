#include "hardness/sat/cadical.h"

#include <assert.h>

enum { SATISFIABLE = 10, UNSATISFIABLE = 20 }; /* as ccadical_solve returns them */

enum { LITERALS_BETWEEN_CLOCKS = 1 << 16 };

bool cadical_should_stop(const cadical_control *control) {
    if (control->verdict)
        bounds_report(&control->watch, control->verdict->lower, control->verdict->upper);
    return limit_reached(control->limit) || (control->polls && !budget_spend(control->polls, 1));
}

static int should_terminate(void *control) {
    return cadical_should_stop(control);
}

CCaDiCaL *cadical_new(const cadical_control *control) {
    CCaDiCaL *solver = ccadical_init();
    ccadical_set_option(solver, "quiet", 1);
    /* On since 3.0.0, where it aborts on a variable that was not declared. Older versions ignore an
     * option that they lack. */
    ccadical_set_option(solver, "factor", 0);
    ccadical_set_terminate(solver, (void *)control, should_terminate);
    return solver;
}

truth cadical_satisfiable(CCaDiCaL *solver, cnf *clauses, const cadical_control *control) {
    assert(!clauses->literals.failed && clauses->clause_start == clauses->literals.count);
    for (size_t i = 0; i < clauses->literals.count; i++) {
        if (i % LITERALS_BETWEEN_CLOCKS == 0 && cadical_should_stop(control))
            return UNKNOWN;
        ccadical_add(solver, clauses->literals.items[i]);
    }
    clauses->literals.count = clauses->clause_start = 0;
    int result = ccadical_solve(solver);
    return result == SATISFIABLE ? YES : result == UNSATISFIABLE ? NO : UNKNOWN;
}

bool cadical_is_true(void *solver, int variable) {
    return ccadical_val(solver, variable) > 0;
}
