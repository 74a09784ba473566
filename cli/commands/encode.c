#include "cli/console.h"
#include "cli/operand.h"
#include "hardness/sat/encoding.h"

enum { OUTPUT_BYTES = 1 << 16 };

static status run(const arguments *a) {
    failure why;
    input in;
    if (!read_formula(a->operands[0], true, &in, &why))
        return complain(&why);
    assumptions known = encoding_assumptions(&in.formula, true);
    encoding e;
    buffer out = {0};
    bool ok = encoding_make(&e, &in.formula, &known, a->length, &why);
    buffer_printf(
        &out,
        "c satisfiable exactly if the formula has a resolution refutation of length at most %d\n"
        "c clause reuse (for strongly irreducible formulas): %s\np cnf %d %d\n",
        a->length, known.strongly_irreducible ? "applied" : "not applied", e.cnf.variables,
        e.cnf.clause_count);
    for (size_t i = 0; ok && !output_is_closed() && i < e.cnf.literals.count; i++) {
        int literal = e.cnf.literals.items[i];
        buffer_int(&out, literal);
        buffer_char(&out, literal ? ' ' : '\n');
        ok = out.size < OUTPUT_BYTES || emit(&out, &why);
    }
    encoding_free(&e);
    return conclude(&out, ok, &why);
}

const command ENCODE_COMMAND = {
    .name = "encode",
    .operands = "FORMULA --length S",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "write the SAT query for a refutation of a given length",
    .description =
        "Writes the query of the sat engine as DIMACS. It is satisfiable exactly if the formula "
        "has a refutation of length at most S, so any SAT solver can confirm a hardness: "
        "unsatisfiable one below it, satisfiable at it.",
    .example = "hitcat encode f.cnf --length 18 | cadical",
    .options = TAKES(LENGTH),
    .required = TAKES(LENGTH),
    .run = run,
};
