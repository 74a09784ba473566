#include "dumps/import.h"

#include "cli/access.h"
#include "cli/console.h"
#include "cli/signals.h"

static void remark(const char *name, bool skipped, const char *text) {
    note("%s %s: %s", skipped ? "skipped" : "warning:", name, text);
}

static void report(const importer *job) {
    buffer classes = {0};
    for (formula_class class = 0; class < CLASS_COUNT; ++class)
        if (job->by_class[class])
            buffer_printf(&classes, "%s%s %s", classes.size ? ", " : "",
                          count_figure(job->by_class[class]).text, CLASS_NAMES[class]);
    note("imported %s formula%s: %s new, %s isomorphic to one already there; %s skipped",
         count_figure(job->formulas).text, plural(job->formulas),
         count_figure(job->count.added).text, count_figure(job->formulas - job->count.added).text,
         count_figure(job->skipped).text);
    if (classes.size)
        note("by narrowest class: %s", buffer_string(&classes));
    if (job->proof_files)
        note("passed over %s .proof file%s, because hitcat computes its own refutations",
             count_figure(job->proof_files).text, plural(job->proof_files));
    if (job->count.added)
        note("`hitcat hardness` solves them; `hitcat query --class mu` lists every class");
    buffer_free(&classes);
}

static status run(const arguments *a) {
    failure why;
    importer job = {
        .catalog = open_catalog(a, STORE_WRITE, &why), .watch = signals_watch(), .remark = remark};
    bool ok = job.catalog;
    for (int i = 0; ok && i < a->operand_count; i++)
        ok = import_path(&job, a->operands[i], &why);
    ok = import_finish(&job, ok, &why);
    store_close(job.catalog);
    if (!ok)
        return complain(&why);
    report(&job);
    if (signals_stop_requested()) {
        note("interrupted; importing again adds the rest");
        return STATUS_INCOMPLETE;
    }
    return job.unusable || (job.skipped && !job.formulas) ? STATUS_FAILED : STATUS_DONE;
}

const command IMPORT_COMMAND = {
    .name = "import",
    .operands = "PATH...",
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .summary = "add minimally unsatisfiable formulas from files and archives",
    .description =
        "Adds minimally unsatisfiable formulas with up to 16 variables and 64 clauses from "
        "files, folders and tar archives. Isomorphic ones are merged, and whatever is skipped "
        "is reported with the reason. Importing never makes a level complete.",
    .example = "hitcat import rsmu.tar.xz my-formulas/",
    .run = run,
};
