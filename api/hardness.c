#include "api/hardness.h"

typedef struct {
    const filter *filter;
    int greatest_m;
} scope;

static bool wants_group(const void *context, const group *g) {
    const scope *s = context;
    return g->segment.m <= s->greatest_m && filter_takes_group(s->filter, g);
}

static bool wants_record(const void *context, const record *r) {
    return filter_takes_record(((const scope *)context)->filter, r);
}

bool fill_hardness(store *catalog, const filter *f, int greatest_m, daemon_options options,
                   const monitor *watch, daemon_result *result, failure *why) {
    scope s = {f, greatest_m};
    options.wants_group = wants_group;
    options.wants_record = wants_record;
    options.context = &s;
    return daemon_run(catalog, &options, watch, result, why);
}
