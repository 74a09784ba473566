#include "api/upkeep/dump.h"

bool dump_catalog(store *catalog, const filter *f, dump_request request, const monitor *watch,
                  dump_report *report, failure *why) {
    survey s;
    buffer before = {0}, after = {0};
    *report = (dump_report){.unsolved_left_out = filter_has(f, BY_HARDNESS),
                            .claims_levels = filter_keeps_cells_whole(f)};
    store_print_identity(&before, catalog);
    bool ok = survey_open(&s, catalog, f, why);
    store_print_identity(&after, catalog);
    /* The identity is the snapshot's only if no commit came between. */
    bool identified =
        !strcmp(buffer_string(&before), buffer_string(&after)) && !before.failed && !after.failed;
    request.source = identified ? buffer_string(&after) : NULL;
    report->unsolved = s.unsolved;
    ok = survey_close(&s, ok && dump_write(&s, &request, watch, &report->written, why), why);
    buffer_free(&before);
    buffer_free(&after);
    return ok;
}
