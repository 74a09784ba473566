#include "api/subject.h"
#include "catalog/formats/print.h"
#include "cli/console.h"
#include "cli/operand.h"
#include "cli/signals.h"
#include "cli/solving.h"

static const char *const FORMATS[] = {"text", "jsonl", NULL};

static void print_verdict(buffer *out, const arguments *a, const char *name, const description *d,
                          const solver *s) {
    if (a->choice[OPTION_FORMAT]) {
        buffer_char(out, '{');
        print_json_fields(out, d);
        buffer_printf(out, ",\"engine\":\"%s\",\"input\":", ENGINE_NAMES[s->used]);
        print_json_string(out, name);
        buffer_text(out, "}\n");
        return;
    }
    buffer_text(out, name);
    buffer_text(out, d->values[FIELD_HARDNESS] == NOT_KNOWN ? ": bounds " : ": hardness ");
    print_hardness(out, d);
    buffer_printf(out, " (n = %d, m = %d, by %s)", d->formula->n, d->formula->m,
                  ENGINE_NAMES[s->used]);
    if (buffer_string(out) == out->data)
        mask_control_characters(out->data);
    buffer_char(out, '\n');
}

static status solve_one(const arguments *a, solver *s, const char *name, subject *given) {
    failure why;
    verdict v;
    buffer out = {0};
    signals_watch();
    bool ok = solver_solve(s, &given->input.formula, 0, &v, &why);
    if (ok) {
        given->description = (description){.formula = &given->input.formula};
        if (a->choice[OPTION_FORMAT]) /* the text needs no id, which can be slow */
            subject_describe(given);
        describe_bounds(&given->description, v.lower, v.upper, v.tree);
        print_verdict(&out, a, name, &given->description, s);
    }
    if (conclude(&out, ok, &why) || !ok)
        return STATUS_FAILED;
    if (!verdict_is_exact(&v))
        note_inexact(name, s);
    return verdict_is_exact(&v) ? STATUS_DONE : STATUS_INCOMPLETE;
}

/* Any failure outweighs an incomplete answer. */
static status worse(status a, status b) {
    return !a || (b && b < a) ? b : a;
}

static status solve_operand(const arguments *a, solver *s, const char *word) {
    static subject given;
    failure why;
    operand o;
    buffer name = {0};
    status result = STATUS_DONE;
    signals_unwatch(); /* Ctrl-C must work while this waits for input */
    bool readable = operand_open(&o, word, &why);
    for (int count = 0; readable && operand_has_more(&o) && !output_is_closed(); count++) {
        int line = o.parser.scanner.line;
        if (signals_stop_requested()) {
            result = worse(result, STATUS_INCOMPLETE);
            break;
        }
        readable = operand_next(&o, &given.input, &why);
        name.size = 0;
        buffer_printf(&name, count || operand_has_more(&o) ? "%s:%d" : "%s", o.name, line);
        if (readable)
            result = worse(result, operand_require_minimal(&o, &given.input, &why)
                                       ? solve_one(a, s, buffer_string(&name), &given)
                                       : complain(&why));
    }
    operand_close(&o);
    buffer_free(&name);
    return readable ? result : worse(result, complain(&why));
}

static status run(const arguments *a) {
    solver s = solver_for(a);
    status result = STATUS_DONE;
    for (int i = 0; i < a->operand_count; i++)
        result = worse(result, signals_stop_requested() ? STATUS_INCOMPLETE
                                                        : solve_operand(a, &s, a->operands[i]));
    solver_release(&s);
    return result;
}

const command SOLVE_COMMAND = {
    .name = "solve",
    .operands = "FORMULA...",
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .summary = "compute the hardness of your own formulas",
    .description =
        "Computes the hardness of minimally unsatisfiable formulas, hitting or not, without a "
        "catalog. The sat engine is the slow second opinion, and takes over where a formula is "
        "too large for search. At a time limit or Ctrl-C the bounds reached are printed.",
    .example = "hitcat solve f.cnf --engine sat --time-limit 60",
    .options = TAKES(ENGINE) | TAKES(TIME_LIMIT) | TAKES(FORMAT),
    .formats = FORMATS,
    .run = run,
};
