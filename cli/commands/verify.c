#include "hardness/verify.h"

#include "cli/access.h"
#include "cli/console.h"
#include "cli/signals.h"

static status run(const arguments *a) {
    failure why;
    verify_result result = {0};
    buffer out = {0};
    store *catalog = open_catalog(a, STORE_READ_EXISTING, &why);
    bool ok = catalog && verify_catalog(catalog, a->given[OPTION_RECOMPUTE], a->jobs,
                                        signals_watch(), &result, &why);
    store_close(catalog);
    buffer_printf(&out, "ok: %s formula%s, %s refutation%s, the counts and the index are sound",
                  count_figure(result.formulas).text, plural(result.formulas),
                  count_figure(result.refutations).text, plural(result.refutations));
    if (a->given[OPTION_RECOMPUTE])
        buffer_printf(&out, "; %s hardness values recomputed",
                      count_figure(result.recomputed).text);
    buffer_char(&out, '\n');
    return signals_status(conclude(&out, ok, &why));
}

const command VERIFY_COMMAND = {
    .name = "verify",
    .operands = "",
    .summary = "re-check the records, refutations, counts and index",
    .description =
        "Re-checks the canonical form, properties and refutation of every formula, and then the "
        "counts and the index. That confirms upper bounds; --recompute also repeats the "
        "exhaustive search behind each lower bound.",
    .example = "hitcat verify --recompute",
    .options = TAKES(RECOMPUTE) | TAKES(JOBS),
    .run = run,
};
