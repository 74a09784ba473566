#include <inttypes.h>

#include "api/certify/formula.h"
#include "catalog/formats/formulas/print.h"
#include "cli/console.h"
#include "cli/operand.h"
#include "cli/signals.h"
#include "cli/solving.h"

enum { FORMAT_TEXT, FORMAT_JSONL };
static const char *const FORMATS[] = {"text", "jsonl", NULL};

static const status STATUS_OF[] = {
    [YES] = STATUS_DONE, [NO] = STATUS_FAILED, [UNKNOWN] = STATUS_INCOMPLETE};

static void print_as_json(buffer *out, const char *name, const certification *c) {
    buffer_text(out, "{\"input\":");
    print_json_string(out, name);
    if (c->has_hardness)
        buffer_printf(out, ",\"hardness\":%" PRIu64, c->hardness);
    else
        buffer_text(out, ",\"hardness\":null");
    buffer_printf(out, ",\"certified\":%s}\n", c->checker.accepted == YES ? "true" : "false");
}

static void print_as_text(buffer *out, const char *name, const certification *c) {
    static const char *const WORDS[] = {
        [YES] = "is certified", [NO] = "is rejected: ", [UNKNOWN] = "is not certified"};
    buffer_printf(out, "%s: hardness ", name);
    if (c->has_hardness)
        buffer_printf(out, "%" PRIu64 " ", c->hardness);
    buffer_text(out, WORDS[c->checker.accepted]);
    if (c->checker.accepted == NO)
        buffer_text(out, c->checker.said);
    if (buffer_string(out) == out->data) /* else memory ran out, and there is no text */
        mask_control_characters(out->data);
    buffer_char(out, '\n');
}

static const char *cause_of_stop(const solver *s) {
    if (signals_stop_requested())
        return "interrupted";
    return s->time_limit > 0 ? "the time limit was reached" : "the engines could not solve it";
}

static status certify_one(const arguments *a, void *context, const char *name, const input *in) {
    static bounds_display display;
    solver *s = context;
    certification c;
    failure why;
    buffer out = {0};
    watch_solver(s, &display, name);
    certify_request request = {name, filter_has(&a->filter, BY_HARDNESS),
                               a->filter.ranges[BY_HARDNESS].intervals[0].low, signals_watch()};
    if (!certify_formula(s, in, request, &c, &why))
        return complain_of(name, &why);
    (a->choice[OPTION_FORMAT] == FORMAT_JSONL ? print_as_json : print_as_text)(&out, name, &c);
    if (conclude(&out, true, &why))
        return STATUS_FAILED;
    if (c.checker.accepted == UNKNOWN)
        note("incomplete: %s: %s, so the checker gave no verdict", name, cause_of_stop(s));
    return STATUS_OF[c.checker.accepted];
}

static bool require_one_claim(const arguments *a, failure *why) {
    const range *claims = &a->filter.ranges[BY_HARDNESS];
    return !claims->count ||
           (claims->count == 1 && claims->intervals[0].low == claims->intervals[0].high &&
            claims->intervals[0].low <= INT32_MAX) ||
           refuse_usage(why, "certify takes one number up to %d for --hardness", INT32_MAX);
}

static status run(const arguments *a) {
    failure why;
    if (!require_one_claim(a, &why) || !checker_require(&why))
        return complain(&why);
    solver s = solver_for(a);
    s.any_refutation = true;
    status result = for_each_formula(a, certify_one, &s);
    solver_release(&s);
    return result;
}

const command CERTIFY_COMMAND = {
    .name = "certify",
    .operands = "FORMULA...",
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .summary = "have a checker that is proved correct confirm a hardness",
    .description =
        "Solves each formula, and has hitcat-checker confirm its hardness, or the one claimed with "
        "--hardness. That program is proved correct in Coq, and checks the lower bound as well as "
        "the refutation. It takes minimally unsatisfiable formulas with up to 11 variables. The "
        "status is 1 for a false claim, and 3 if time runs out.",
    .example = "hitcat certify 4.8.1k0jb3mbm7c",
    .options = TAKES(HARDNESS) | TAKES(TIME_LIMIT) | TAKES(FORMAT) | TAKES(JOBS),
    .formats = FORMATS,
    .run = run,
};
