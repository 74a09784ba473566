#include "cli/dump_report.h"

#include "cli/console.h"

credits credits_of(const arguments *a) {
    return (credits){.title = a->given[OPTION_TITLE],
                     .license = a->given[OPTION_LICENSE],
                     .creators = a->repeated,
                     .creator_count = a->repeated_count};
}

void report_credits(const credits_report *c) {
    if (*c->replaced)
        note("note: .zenodo.json no longer has %s", c->replaced);
    if (c->lacks_creator)
        note("note: .zenodo.json names no creator, which Zenodo requires; add --creator \"Family, "
             "Given\"");
    if (c->lacks_license)
        note("note: .zenodo.json names no license, which Zenodo requires of open data; add "
             "--license");
}

void report_summary(const char *folder, const summary_result *r) {
    if (r->records && !r->formulas) {
        note("wrote %s: a summary with %s record%s", folder, count_figure(r->records).text,
             plural(r->records));
        return;
    }
    note("wrote %s: a summary of %s formula%s, with %s of the hardest, in %s", folder,
         count_figure(r->formulas).text, plural(r->formulas), count_figure(r->listed).text,
         bytes_figure(r->bytes).text);
    if (r->left_out)
        note("it leaves out %s formula%s of cells that are not complete",
             count_figure(r->left_out).text, plural(r->left_out));
}
