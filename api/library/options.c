#include "api/library/options.h"

#include <stdio.h>
#include <string.h>

#include "catalog/support/numbers.h"
#include "catalog/support/pool.h"
#include "catalog/support/words.h"

/* In the order of option_key. */
static const char *const KEY_NAMES[KEYS + 1] = {
    "n",        "m",          "deficiency",   "hardness",  "aut",
    "literals", "class",      "where",        "fields",    "sort",
    "limit",    "sample",     "seed",         "engine",    "time-limit",
    "jobs",     "hardest",    "count",        "tree",      "decomposition",
    "again",    "no-compute", "no-published", "read-only", NULL};

static bool refuse_name(const char *name, unsigned taken, failure *why) {
    const char *names[KEYS + 1] = {NULL};
    for (int key = 0, count = 0; key < KEYS; key++)
        if (taken >> key & 1)
            names[count++] = KEY_NAMES[key];
    return refuse_usage(why, "this call has no option '%s'; did you mean '%s'?", name,
                        nearest_word(names, name));
}

static bool take(option_values *o, const char *item, unsigned taken, failure *why) {
    char name[64];
    size_t length = strcspn(item, "=");
    snprintf(name, sizeof name, "%.*s", (int)(length < sizeof name ? length : sizeof name), item);
    int key = find_word(KEY_NAMES, name);
    if (key < 0 || !(taken >> key & 1))
        return refuse_name(name, taken, why);
    if (o->given[key])
        return refuse_usage(why, "%s is given twice", name);
    o->given[key] = item[length] ? item + length + 1 : "";
    if (key >= KEY_HARDEST)
        return !item[length] || refuse_usage(why, "%s takes no value", name);
    return *o->given[key] || refuse_usage(why, "%s needs a value", name);
}

/* Leaves `value` alone if the option is absent. */
static bool read_count(const option_values *o, option_key key, int64_t least, int64_t most,
                       uint64_t *value, failure *why) {
    const char *text = o->given[key];
    int64_t number;
    if (!text)
        return true;
    if (!read_whole_number(KEY_NAMES[key], text, least, most, &number, why))
        return false;
    *value = (uint64_t)number;
    return true;
}

static bool read_solving(option_values *o, failure *why) {
    const char *seconds = o->given[KEY_TIME_LIMIT];
    int choice = ENGINE_SEARCH;
    if (o->given[KEY_ENGINE] &&
        !choose_word(ENGINE_NAMES, o->given[KEY_ENGINE], "engine", &choice, why))
        return false;
    o->engine = (engine)choice;
    return !seconds || read_seconds(KEY_NAMES[KEY_TIME_LIMIT], seconds, &o->time_limit, why);
}

bool options_read(option_values *o, const char *const *list, unsigned taken, failure *why) {
    uint64_t jobs = 0;
    *o = (option_values){.limit = UNBOUNDED, .sample = UNBOUNDED};
    for (; list && *list; list++)
        if (!take(o, *list, taken, why))
            return false;
    if (o->given[KEY_SEED] && !o->given[KEY_SAMPLE])
        return refuse_usage(why, "a seed is for a sample");
    if (o->given[KEY_SAMPLE])
        o->seed = (uint64_t)(machine_seconds() * 1e9);
    bool ok = read_solving(o, why) && read_count(o, KEY_JOBS, 1, MAX_JOBS, &jobs, why) &&
              read_count(o, KEY_LIMIT, 0, INT64_MAX, &o->limit, why) &&
              read_count(o, KEY_SAMPLE, 0, INT64_MAX, &o->sample, why) &&
              read_count(o, KEY_SEED, 0, INT64_MAX, &o->seed, why);
    o->jobs = (int)jobs;
    return ok;
}

bool options_filter(const option_values *o, formula_class usual, filter *f, failure *why) {
    int class = (int)usual;
    if (o->given[KEY_CLASS] && !choose_word(CLASS_NAMES, o->given[KEY_CLASS], "class", &class, why))
        return false;
    *f = (filter){.class = (formula_class) class};
    for (range_kind kind = 0; kind < RANGE_COUNT; kind++) {
        const char *text = o->given[KEY_N + kind];
        if (text && !range_parse(text, &f->ranges[kind], why))
            return refuse_usage(why, "%s: %s", RANGE_NAMES[kind], why->message);
    }
    return true;
}

int options_jobs(const option_values *o) {
    if (o->jobs)
        return o->jobs;
    return machine_cores() < MAX_JOBS ? machine_cores() : MAX_JOBS;
}
