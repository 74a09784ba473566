#include "api/upkeep/verify.h"

#include "api/upkeep/status.h"

bool verify_catalog(store *catalog, const verify_options *options, const monitor *watch,
                    verification *outcome, failure *why) {
    catalog_status found;
    *outcome = (verification){0};
    if (options->time_limit > 0 && !options->recompute)
        return refuse_usage(why, "--time-limit bounds the searches of --recompute; add that");
    if (!verify_records(catalog, options, watch, &outcome->checked, why))
        return false;
    bool ok = status_read(catalog, &found, why);
    for (size_t i = 0; i < found.levels.count; i++)
        if (found.levels.items[i].n_by_origin[ORIGIN_LOADED])
            outcome->loaded_levels |= level_set_of(found.levels.items[i].m);
    status_free(&found);
    return ok;
}
