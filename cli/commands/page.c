#include "api/questions/page.h"

#include <unistd.h>

#include "cli/asking.h"
#include "cli/console.h"

static bool print_answer(const arguments *a, answer *found, buffer *out, failure *why) {
    return answer_print_page(out, found, a->given[OPTION_TITLE], HITCAT_VERSION, why) &&
           emit_to(a->given[OPTION_OUTPUT], out, why);
}

static status run(const arguments *a) {
    failure why;
    if (!a->given[OPTION_OUTPUT] && isatty(STDOUT_FILENO)) {
        failure_set(&why, FAILURE_USAGE,
                    "a page is for a browser: add -o FILE.html, and open that file");
        return complain(&why);
    }
    question q = question_of(a, ASK_PLOT);
    q.plot = PLOT_HARDNESS;
    q.is_page = true;
    return ask(a, &q, print_answer);
}

const command PAGE_COMMAND = {
    .name = "page",
    .operands = "",
    .summary = "write one HTML file for browsing tables, formulas and refutations",
    .description =
        "Writes a page that needs no server and no network. It has the greatest hardness by m, "
        "what is machine-checked, each class's table, and each cell's histogram. It lists small "
        "cells whole and the hardest formulas of the others, to filter, sort and download, each "
        "with its "
        "matrix, properties and a shortest refutation. What the catalog lacks is computed first "
        "if that takes seconds, and larger levels come from the published summary. --class takes "
        "a comma list; without it, the classes are iuh, ruh and smu.",
    .example = "hitcat page --class iuh --m 5..17 -o iuh.html",
    .options = TAKES_FILTERS | TAKES_LAZINESS | TAKES(NO_PUBLISHED) | TAKES(WHERE) | TAKES(TITLE) |
               TAKES(OUTPUT),
    .several_classes = true,
    .run = run,
};
