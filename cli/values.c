/* The values of options. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "catalog/support/pool.h"
#include "catalog/support/text.h"
#include "catalog/support/words.h"
#include "cli/arguments.h"

/* Leaves `value` alone if the option is absent. */
static bool whole_number(const arguments *a, option_id id, int64_t least, int64_t most,
                         int64_t *value, failure *why) {
    const char *text = a->given[id], *name = OPTION_TABLE[id].name;
    if (!text ||
        (token_integer((token){text, strlen(text)}, value) && *value >= least && *value <= most))
        return true;
    if (most == INT64_MAX)
        return refuse_usage(why, "--%s takes a whole number from %" PRId64 " up, not '%s'", name,
                            least, text);
    return refuse_usage(why, "--%s takes a whole number from %" PRId64 " to %" PRId64 ", not '%s'",
                        name, least, most, text);
}

static bool read_time_limit(const char *text, double *seconds, failure *why) {
    char *end;
    *seconds = strtod(text, &end);
    return (!*end && isfinite(*seconds) && *seconds > 0) ||
           refuse_usage(why, "--time-limit takes a positive number of seconds, not '%s'", text);
}

static bool read_shard(const char *text, arguments *a, failure *why) {
    size_t split = strcspn(text, "/");
    int64_t index, count;
    if (!text[split] || !token_integer((token){text, split}, &index) ||
        !token_integer((token){text + split + 1, strlen(text + split + 1)}, &count) || index < 0 ||
        index >= count || count > MAX_SHARDS)
        return refuse_usage(why, "--shard takes I/K with 0 <= I < K <= %d, such as 0/16, not '%s'",
                            MAX_SHARDS, text);
    a->shard_index = (uint32_t)index;
    a->shard_count = (uint32_t)count;
    return true;
}

static bool read_sort_keys(const char *text, order *o, failure *why) {
    for (uint64_t seen = 0;; text++) {
        char name[64];
        int index;
        text += strspn(text, " ");
        bool descending = *text == '-';
        text += descending;
        snprintf(name, sizeof name, "%.*s", (int)strcspn(text, ","), text);
        if (!choose_word(FIELD_NAMES, name, "sort field", &index, why))
            return false;
        if (seen & bit_at(index))
            return refuse_usage(why, "--sort names '%s' twice", name);
        seen |= bit_at(index);
        o->keys[o->count].field = (field)index;
        o->keys[o->count++].descending = descending;
        text += strcspn(text, ",");
        if (!*text)
            return true;
    }
}

bool arguments_interpret(arguments *a, failure *why) {
    for (option_id id = 0; id < OPTIONS; id++) {
        const char *const *choices = option_choices(a->command, id);
        const char *text = a->given[id], *name = OPTION_TABLE[id].name;
        if (text && choices && !choose_word(choices, text, name, &a->choice[id], why))
            return false;
        if (text && id >= OPTION_N && id <= OPTION_LITERALS &&
            !range_parse(text, &a->filter.ranges[id - OPTION_N], why))
            return refuse_usage(why, "--%s: %s", name, why->message);
    }
    a->filter.class =
        a->given[OPTION_CLASS] ? (formula_class)a->choice[OPTION_CLASS] : a->command->default_class;
    a->shard_count = 1;
    int64_t jobs = machine_cores() < MAX_JOBS ? machine_cores() : MAX_JOBS, most = -1, length = 0;
    bool ok = whole_number(a, OPTION_JOBS, 1, MAX_JOBS, &jobs, why) &&
              whole_number(a, OPTION_LIMIT, 0, INT64_MAX, &most, why) &&
              whole_number(a, OPTION_LENGTH, 0, INT32_MAX, &length, why) &&
              (!a->given[OPTION_TIME_LIMIT] ||
               read_time_limit(a->given[OPTION_TIME_LIMIT], &a->time_limit, why)) &&
              (!a->given[OPTION_SHARD] || read_shard(a->given[OPTION_SHARD], a, why)) &&
              (!a->given[OPTION_SORT] || read_sort_keys(a->given[OPTION_SORT], &a->order, why));
    a->jobs = (int)jobs;
    a->length = (int)length;
    a->order.limit = most < 0 ? UNBOUNDED : (uint64_t)most;
    return ok;
}
