#include "dumps/dump.h"

#include "cli/access.h"
#include "cli/console.h"
#include "cli/signals.h"

static void report(const arguments *a, const survey *s, const dump_result *result) {
    note("wrote %s: %s formula%s, %s solved, in %s of data", a->operands[0],
         count_figure(result->formulas).text, plural(result->formulas),
         count_figure(result->solved).text, bytes_figure(result->data_bytes).text);
    if (s->unsolved)
        note("the hardness of %s formula%s in range is not known yet%s",
             count_figure(s->unsolved).text, plural(s->unsolved),
             filter_has(s->filter, BY_HARDNESS) ? ", and they are left out" : "");
    note("%s", filter_keeps_cells_whole(s->filter)
                   ? "manifest.json lists the levels that are complete"
                   : "this filter cuts through levels, so the dump calls none complete");
    if (!a->creator_count)
        note("note: .zenodo.json names no creator, which Zenodo requires; add --creator \"Family, "
             "Given\"");
    if (!a->given[OPTION_LICENSE])
        note("note: .zenodo.json names no license, which Zenodo requires of open data; add "
             "--license");
}

static status run(const arguments *a) {
    failure why;
    survey s;
    buffer before = {0}, after = {0};
    dump_result result = {0};
    dump_request request = {
        a->operands[0],
        (dump_format)a->choice[OPTION_FORMAT],
        {a->given[OPTION_TITLE], a->given[OPTION_LICENSE], a->creators, a->creator_count},
        a->jobs,
        NULL};
    store *catalog = open_catalog(a, STORE_READ_EXISTING, &why);
    if (catalog)
        store_print_identity(&before, catalog);
    bool ok = survey_open(&s, catalog, &a->filter, &why);
    if (ok) { /* the identity is the snapshot's only if no commit came between */
        store_print_identity(&after, catalog);
        request.source = strcmp(buffer_string(&before), buffer_string(&after)) ? NULL : after.data;
        if (filter_has(&a->filter, BY_HARDNESS))
            survey_keep_solved(&s);
    }
    ok = survey_close(&s, ok && dump_write(&s, &request, signals_watch(), &result, &why), &why);
    store_close(catalog);
    buffer_free(&before);
    buffer_free(&after);
    if (!ok)
        return signals_status(complain(&why));
    report(a, &s, &result);
    return STATUS_DONE;
}

const command DUMP_COMMAND = {
    .name = "dump",
    .operands = "DIR",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "write the catalog as a folder ready for Zenodo",
    .description =
        "Writes the catalog, or the part that matches the filters, into a new folder: a "
        "compressed file for each m, a manifest of what is complete, checksums, a README and "
        "Zenodo metadata. The folder appears whole or not at all, and nothing is overwritten.",
    .example = "hitcat dump iuh-14 --class iuh --m ..14 --license CC-BY-4.0",
    .options = TAKES_FILTERS | TAKES(FORMAT) | TAKES(CREATOR) | TAKES(TITLE) | TAKES(LICENSE) |
               TAKES(JOBS),
    .formats = DUMP_FORMATS,
    .default_class = CLASS_MU,
    .run = run,
};
