#include <inttypes.h>

#include "cli/access.h"
#include "cli/completeness.h"
#include "cli/console.h"
#include "cli/lazy.h"
#include "query/render/listing.h"

enum { OUTPUT_BYTES = 1 << 16 };

typedef struct {
    buffer out;
    listing listing;
} printer;

static visit print_match(void *context, const record *r, failure *why) {
    printer *p = context;
    if (!listing_add(&p->out, &p->listing, r, why) ||
        (p->out.size > OUTPUT_BYTES && !emit(&p->out, why)))
        return VISIT_FAILED;
    return output_is_closed() ? VISIT_STOP : VISIT_NEXT;
}

static bool answer(const arguments *a, survey *s, failure *why) {
    printer p = {{0}, {0}};
    bool ok = true;
    if (a->given[OPTION_HARDEST])
        survey_keep_hardest(s);
    else if (filter_has(s->filter, BY_HARDNESS))
        survey_keep_solved(s);
    uint64_t matches = survey_count(s), shown = matches < a->order.limit ? matches : a->order.limit;
    if (a->given[OPTION_COUNT]) {
        buffer_printf(&p.out, "%" PRIu64 "\n", shown);
    } else {
        p.listing = listing_begin(&p.out, (listing_format)a->choice[OPTION_FORMAT], s);
        ok = order_each(s, &a->order, print_match, &p, why);
        listing_end(&p.out, &p.listing);
    }
    ok = ok && emit(&p.out, why);
    buffer_free(&p.out);
    if (ok && !a->given[OPTION_COUNT] && a->choice[OPTION_FORMAT] == LIST_TABLE)
        note("%s%s%s formula%s", shown < matches ? count_figure(shown).text : "",
             shown < matches ? " of " : "", count_figure(matches).text, plural(matches));
    return ok;
}

static bool depends_on_hardness(const arguments *a) {
    int format = a->choice[OPTION_FORMAT];
    bool shows_it = format != LIST_IDS && format != LIST_CUBES;
    return a->given[OPTION_HARDEST] || filter_has(&a->filter, BY_HARDNESS) ||
           (!a->given[OPTION_COUNT] && (shows_it || order_needs_hardness(&a->order)));
}

static status run(const arguments *a) {
    failure why;
    survey s = {0};
    bool with_hardness = depends_on_hardness(a);
    store *catalog = lazy_open(a, &why);
    bool ok = catalog && lazy_fill(catalog, &a->filter, with_hardness, a->jobs, &why) &&
              survey_open(&s, catalog, &a->filter, &why) && answer(a, &s, &why);
    ok = survey_close(&s, ok, &why);
    store_close(catalog);
    return ok ? status_of_answer(a, state_completeness(a, &s, with_hardness)) : complain(&why);
}

const command QUERY_COMMAND = {
    .name = "query",
    .operands = "",
    .summary = "list or count the formulas that match filters",
    .description =
        "Lists the formulas that match all filters. What the catalog lacks is computed first "
        "if that takes seconds. Standard error says whether the answer is complete. The "
        "fields are id, n, m, deficiency, literals, aut, hitting, regular, irreducible, "
        "hardness, lower, upper and tree.",
    .example = "hitcat query --m 11 --hardest",
    .options = TAKES_FILTERS | TAKES_LAZINESS | TAKES(HARDEST) | TAKES(SORT) | TAKES(LIMIT) |
               TAKES(COUNT) | TAKES(FORMAT),
    .formats = LISTING_FORMATS,
    .default_class = CLASS_RUH,
    .run = run,
};
