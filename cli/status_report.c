#include "cli/status_report.h"

#include <inttypes.h>

#include "catalog/formats/print.h"
#include "cli/console.h"

typedef struct {
    buffer *out;
    bool as_json;
    const survey *all;
    partial_shard_list partial;
    int items; /* in the current list */
} report;

static const char *json_truth(bool value) {
    return value ? "true" : "false";
}

static void print_json_set(buffer *out, uint64_t set) {
    buffer_char(out, '[');
    for (; set; set &= set - 1)
        buffer_printf(out, "%d%s", lowest_bit(set), set & (set - 1) ? "," : "");
    buffer_char(out, ']');
}

/* Starts an item of a list: an object in JSON; in text, the heading if it is the first. */
static void begin_item(report *r, const char *heading, formula_class class, int m) {
    if (r->as_json)
        buffer_printf(r->out, "%s\n{\"class\":\"%s\",\"m\":%d,", r->items ? "," : "",
                      CLASS_NAMES[class], m);
    else
        buffer_printf(r->out, "%s%-5s %3d", r->items ? "" : heading, CLASS_NAMES[class], m);
    r->items++;
}

static void begin_list(report *r, const char *name) {
    r->items = 0;
    if (r->as_json)
        buffer_printf(r->out, "%s\"%s\":[", strcmp(name, "levels") ? "]," : "", name);
}

static void print_level(report *r, formula_class class, int m) {
    uint64_t count = 0, solved = 0, n_set = coverage_complete(&r->all->shards, class, m);
    bool own = false; /* some formula is in no narrower class */
    for (size_t i = 0; i < r->all->matching.count; i++) {
        const group *g = &r->all->matching.items[i];
        if (g->segment.m == m && class_contains(class, g->traits)) {
            count += g->count;
            solved += g->hardness ? g->count : 0;
            own |= class_narrowest(g->traits) == class;
        }
    }
    if (!own && !n_set)
        return;
    bool generated = n_set == possible_n(m), complete = generated && solved == count;
    begin_item(r, "\nclass   m      formulas        solved  state\n", class, m);
    if (r->as_json) {
        buffer_printf(r->out,
                      "\"count\":%" PRIu64 ",\"solved\":%" PRIu64
                      ",\"generated\":%s,\"complete\":%s,"
                      "\"generated_n\":",
                      count, solved, json_truth(generated), json_truth(complete));
        print_json_set(r->out, n_set);
        buffer_char(r->out, '}');
        return;
    }
    buffer_printf(r->out, " %13s %13s  %s", count_figure(count).text, count_figure(solved).text,
                  complete                    ? "complete"
                  : generated                 ? "generated, hardness missing"
                  : n_set                     ? "partial: generated for n = "
                  : class_is_generated(class) ? "partial"
                                              : "imported");
    print_number_set(r->out, generated ? 0 : n_set, 0);
    buffer_char(r->out, '\n');
}

static void print_split(report *r, const shard *s) {
    index_list missing = {0};
    coverage_missing_shards(&r->all->shards, s, &missing);
    size_t count = missing.count;
    begin_item(r, "\nlevels that wait for shards:\n", s->class, s->m);
    if (r->as_json) {
        buffer_printf(r->out, "\"of\":%u,\"split\":%d,\"missing\":[", s->count, s->split);
        for (size_t i = 0; i < count; i++)
            buffer_printf(r->out, "%s%u", i ? "," : "", missing.items[i]);
        buffer_text(r->out, "]}");
    } else {
        buffer_printf(r->out, "  %zu of %u shards are here; missing: ", s->count - count, s->count);
        print_number_list(r->out, missing.items, count);
        buffer_char(r->out, '\n');
    }
    r->out->failed |= missing.failed;
    VECTOR_FREE(&missing);
}

static void print_splits(report *r) {
    const shard *shards = r->all->shards.items;
    for (size_t at = 0, count = r->all->shards.count; at < count;) {
        shard split = shards[at];
        for (; at < count && shard_same_split(&split, &shards[at]); at++)
            split.n_set |= shards[at].n_set;
        split.n_set &= ~coverage_complete(&r->all->shards, split.class, split.m);
        if (split.n_set)
            print_split(r, &split);
    }
}

static void print_run(report *r, const partial_shard *run) {
    const shard *s = &run->shard;
    if (!(s->n_set & ~coverage_of_shard(&r->all->shards, s)))
        return;
    begin_item(r, "\nbuilds in progress or interrupted (the same build command goes on):\n",
               s->class, s->m);
    if (r->as_json) {
        buffer_printf(r->out, "\"shard\":%u,\"of\":%u,\"units_done\":%u,\"units\":%u}", s->index,
                      s->count, run->units_done, run->units);
        return;
    }
    if (s->count > 1)
        buffer_printf(r->out, "  shard %u/%u:", s->index, s->count);
    buffer_printf(r->out, "  %s of %s units done\n", count_figure(run->units_done).text,
                  count_figure(run->units).text);
}

static void print_summary(const report *r, const store *catalog) {
    uint64_t formulas = r->all->solved + r->all->unsolved, bytes = store_bytes(catalog);
    bool building = store_has_role(catalog, ROLE_BUILDER),
         solving = store_has_role(catalog, ROLE_SOLVER);
    if (r->as_json) {
        buffer_text(r->out, "{\"catalog\":");
        print_json_string(r->out, store_folder(catalog));
        buffer_printf(r->out,
                      ",\"format\":%d,\"bytes\":%" PRIu64 ",\"formulas\":%" PRIu64
                      ",\"solved\":%" PRIu64 ",\"building\":%s,\"solving\":%s,",
                      CATALOG_FORMAT, bytes, formulas, r->all->solved, json_truth(building),
                      json_truth(solving));
        return;
    }
    buffer_printf(
        r->out, "catalog   %s\nformulas  %s, of which %s solved\non disk   %s\nrunning   %s\n",
        store_folder(catalog), count_figure(formulas).text, count_figure(r->all->solved).text,
        bytes ? bytes_figure(bytes).text : "nothing yet; a query or a build creates the catalog",
        building  ? (solving ? "build, hardness" : "build")
        : solving ? "hardness"
                  : "nothing");
}

bool print_status_report(buffer *out, bool as_json, const store *catalog, const survey *all,
                         failure *why) {
    report r = {.out = out, .as_json = as_json, .all = all};
    bool ok = snapshot_partial_shards(all->view, &r.partial, why);
    print_summary(&r, catalog);
    begin_list(&r, "levels");
    for (formula_class class = 0; class < CLASS_COUNT; ++class)
        for (int m = 1; m <= CATALOG_MAX_CLAUSES; m++)
            print_level(&r, class, m);
    begin_list(&r, "shards");
    print_splits(&r);
    begin_list(&r, "in_progress");
    for (size_t i = 0; i < r.partial.count; i++)
        print_run(&r, &r.partial.items[i]);
    buffer_text(out, as_json ? "]}\n" : "");
    VECTOR_FREE(&r.partial);
    return ok;
}
