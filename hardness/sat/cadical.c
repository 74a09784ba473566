#include "hardness/sat/cadical.h"

#include <assert.h>

enum { LITERALS_BETWEEN_CLOCKS = 1 << 16 };

void cadical_report(const cadical_control *control) {
    if (control->verdict)
        bounds_report(&control->watch, control->verdict->lower, control->verdict->upper);
}

bool cadical_should_stop(const cadical_control *control) {
    cadical_report(control);
    return limit_reached(control->limit) || (control->polls && !budget_spend(control->polls, 1));
}

static int should_terminate(void *control) {
    return cadical_should_stop(control);
}

CCaDiCaL *cadical_new(const cadical_control *control) {
    CCaDiCaL *solver = decide_new_solver();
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
    return decide_run_solver(solver);
}

bool cadical_is_true(void *solver, int variable) {
    return ccadical_val(solver, variable) > 0;
}
