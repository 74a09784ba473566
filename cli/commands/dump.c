#include "api/dump.h"

#include "cli/access.h"
#include "cli/console.h"
#include "cli/signals.h"

static void report_credits(const credits_report *c) {
    if (*c->replaced)
        note("note: .zenodo.json no longer has %s", c->replaced);
    if (c->lacks_creator)
        note("note: .zenodo.json names no creator, which Zenodo requires; add --creator \"Family, "
             "Given\"");
    if (c->lacks_license)
        note("note: .zenodo.json names no license, which Zenodo requires of open data; add "
             "--license");
}

static void report(const char *folder, const dump_report *r) {
    const dump_result *w = &r->written;
    note("%s %s: %s formula%s, %s solved, in %s of data",
         w->updated ? "the data is the same; updated the metadata of" : "wrote", folder,
         count_figure(w->formulas).text, plural(w->formulas), count_figure(w->solved).text,
         bytes_figure(w->data_bytes).text);
    if (r->unsolved)
        note("the hardness of %s formula%s in range is not known yet%s",
             count_figure(r->unsolved).text, plural(r->unsolved),
             r->unsolved_left_out ? ", and they are left out" : "");
    note("%s", r->claims_levels
                   ? "manifest.json lists the levels that are complete"
                   : "this filter cuts through levels, so the dump calls none complete");
    report_credits(&w->credits);
}

static status run(const arguments *a) {
    failure why;
    dump_report result;
    dump_request request = {.folder = a->operands[0],
                            .format = (dump_format)a->choice[OPTION_FORMAT],
                            .credits = {.title = a->given[OPTION_TITLE],
                                        .license = a->given[OPTION_LICENSE],
                                        .creators = a->creators,
                                        .creator_count = a->creator_count},
                            .jobs = a->jobs};
    store *catalog = open_catalog(a, STORE_READ_EXISTING, &why);
    bool ok = catalog && dump_catalog(catalog, &a->filter, request, signals_watch(), &result, &why);
    store_close(catalog);
    if (!ok)
        return signals_status(complain(&why));
    report(request.folder, &result);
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
        "Zenodo metadata. The folder appears whole or not at all. Data is never overwritten; on a "
        "folder that holds the same data already, only the metadata is updated.",
    .example = "hitcat dump iuh-14 --class iuh --m ..14 --license CC-BY-4.0",
    .options = TAKES_FILTERS | TAKES(FORMAT) | TAKES(CREATOR) | TAKES(TITLE) | TAKES(LICENSE) |
               TAKES(JOBS),
    .formats = DUMP_FORMATS,
    .default_class = CLASS_MU,
    .run = run,
};
