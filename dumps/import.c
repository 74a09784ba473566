#include "dumps/import.h"

#include <errno.h>
#include <fts.h>
#include <stdio.h>

#include "catalog/formats/parse.h"
#include "catalog/store/classify.h"
#include "catalog/support/source.h"

enum { COMMIT_BYTES = 4 << 20 };

static void skip(importer *job, const char *name, bool unusable, const char *reason) {
    job->skipped++;
    job->unusable += unusable;
    job->remark(name, true, reason);
}

static bool commit(importer *job, failure *why) {
    bool ok = !job->batch.size ||
              store_commit(job->catalog, &(change){.batch = &job->batch}, &job->count, why);
    job->batch.size = 0;
    return ok;
}

static bool add_formula(importer *job, const char *name, const input *in, bool named,
                        failure *why) {
    formula canonical;
    facts known;
    if (*in->warning)
        job->remark(name, false, in->warning);
    if (!classify(&in->formula, in->lines, &canonical, &known, why)) {
        skip(job, name, named, why->message);
        return true;
    }
    job->formulas++;
    job->by_class[class_narrowest(known.traits)]++;
    monitor_report(job->watch, "importing", job->formulas, 0, 0);
    return batch_add(&job->batch, &canonical, &known, NULL, why) &&
           (job->batch.size < COMMIT_BYTES || commit(job, why));
}

static bool add_text(importer *job, const char *name, buffer *text, bool named, failure *why) {
    parser p;
    input in;
    bool readable = parser_start(&p, text, why), ok = true;
    buffer label = {0};
    for (int count = 0; ok && readable && parser_has_more(&p) && !monitor_stopped(job->watch);
         count++) {
        int line = p.scanner.line;
        readable = parser_next(&p, &in, why);
        label.size = 0;
        buffer_printf(&label, count || parser_has_more(&p) ? "%s:%d" : "%s", name, line);
        ok = !readable || add_formula(job, buffer_string(&label), &in, named, why);
    }
    if (ok && !readable)
        skip(job, name, named, why->message);
    buffer_free(&label);
    return ok;
}

/* The catalog computes its own refutations, for its own canonical forms. */
static bool is_proof_file(importer *job, const char *name) {
    const char *suffix = strrchr(name, '.');
    bool is_proof = suffix && !strcmp(suffix, ".proof");
    job->proof_files += is_proof;
    return is_proof;
}

static bool add_file(importer *job, const char *name, bool named, failure *why) {
    if (is_proof_file(job, name))
        return true;
    source *s = source_open(name, why);
    buffer text = {0}, label = {0};
    bool ok = true, readable = s, found = true, any = false;
    for (const char *member; ok && readable && !monitor_stopped(job->watch); any = true) {
        readable = source_next(s, &found, &member, why);
        if (!readable || !found)
            break;
        if (member && is_proof_file(job, member))
            continue;
        label.size = 0;
        buffer_printf(&label, "%s%s%s", name, member ? ": " : "", member ? member : "");
        if (source_read(s, &text, why))
            ok = add_text(job, buffer_string(&label), &text, named && !member, why);
        else
            skip(job, buffer_string(&label), named && !member, why->message);
        if (!member)
            break;
    }
    if (!readable || (!any && !found))
        skip(job, name, named || !readable, readable ? "it has no clauses" : why->message);
    source_close(s);
    buffer_free(&text);
    buffer_free(&label);
    return ok;
}

static int by_name(const FTSENT **a, const FTSENT **b) {
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

bool import_path(importer *job, const char *name, failure *why) {
    if (!strcmp(name, "-"))
        return add_file(job, name, true, why);
    FTS *tree = fts_open((char *[]){(char *)name, NULL}, FTS_LOGICAL, by_name);
    bool ok = true;
    if (!tree)
        skip(job, name, true, strerror(errno));
    for (FTSENT *at; tree && ok && !monitor_stopped(job->watch) && (at = fts_read(tree));) {
        bool named = at->fts_level == FTS_ROOTLEVEL;
        if (at->fts_info == FTS_D && !named && at->fts_name[0] == '.') {
            fts_set(tree, at, FTS_SKIP);
            skip(job, at->fts_path, false, "it is a hidden folder");
        } else if (at->fts_info == FTS_F || (named && at->fts_info == FTS_DEFAULT)) {
            ok = add_file(job, at->fts_path, named, why);
        } else if (at->fts_info != FTS_D && at->fts_info != FTS_DP) {
            skip(job, at->fts_path, named || at->fts_errno,
                 at->fts_errno ? strerror(at->fts_errno) : "it is no regular file");
        }
    }
    if (tree)
        fts_close(tree);
    return ok;
}

bool import_finish(importer *job, bool ok, failure *why) {
    ok = ok && commit(job, why);
    buffer_free(&job->batch);
    return ok;
}
