/* The values of options. */
#include <math.h>
#include <stdio.h>
#include <unistd.h>

#include "catalog/store/coverage.h"
#include "catalog/support/numbers.h"
#include "catalog/support/pool.h"
#include "catalog/support/text.h"
#include "catalog/support/words.h"
#include "cli/arguments.h"

/* Leaves `value` alone if the option is absent. */
static bool whole_number(const arguments *a, option_id id, int64_t least, int64_t most,
                         int64_t *value, failure *why) {
    char flag[32];
    snprintf(flag, sizeof flag, "--%s", OPTION_TABLE[id].name);
    return !a->given[id] || read_whole_number(flag, a->given[id], least, most, value, why);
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

static bool read_classes(const char *text, arguments *a, failure *why) {
    if (strchr(text, ',') && !a->command->several_classes)
        return refuse_usage(why, "%s takes one class, not '%s'", a->command->name, text);
    for (;; text++) {
        char name[64];
        text += strspn(text, " ");
        snprintf(name, sizeof name, "%.*s", (int)strcspn(text, ","), text);
        if (!choose_word(CLASS_NAMES, name, "class", &a->choice[OPTION_CLASS], why))
            return false;
        a->filter.class = (formula_class)a->choice[OPTION_CLASS];
        a->classes |= 1u << a->filter.class;
        text += strcspn(text, ",");
        if (!*text)
            return true;
    }
}

/* Small enough to copy by hand. */
static int64_t fresh_seed(void) {
    enum { SEEDS = 1000000000 };
    return (int64_t)fmod(machine_seconds() * 1e9 + getpid(), SEEDS);
}

static bool read_numbers(arguments *a, failure *why) {
    int64_t jobs = machine_cores() < MAX_JOBS ? machine_cores() : MAX_JOBS;
    int64_t most = -1, sample = -1, seed = fresh_seed(), length = 0;
    bool ok = whole_number(a, OPTION_JOBS, 1, MAX_JOBS, &jobs, why) &&
              whole_number(a, OPTION_LIMIT, 0, INT64_MAX, &most, why) &&
              whole_number(a, OPTION_SAMPLE, 0, INT64_MAX, &sample, why) &&
              whole_number(a, OPTION_SEED, 0, INT64_MAX, &seed, why) &&
              whole_number(a, OPTION_LENGTH, 0, INT32_MAX, &length, why);
    a->jobs = (int)jobs;
    a->limit = most < 0 ? UNBOUNDED : (uint64_t)most;
    a->sample = sample < 0 ? UNBOUNDED : (uint64_t)sample;
    a->seed = (uint64_t)seed;
    a->length = (int)length;
    return ok;
}

static bool read_option(arguments *a, option_id id, const char *text, failure *why) {
    const char *const *choices = option_choices(a->command, id);
    const char *name = OPTION_TABLE[id].name;
    if (id == OPTION_CLASS)
        return read_classes(text, a, why);
    if (choices)
        return choose_word(choices, text, name, &a->choice[id], why);
    if (id >= OPTION_N && id <= OPTION_LITERALS)
        return range_parse(text, &a->filter.ranges[id - OPTION_N], why) ||
               refuse_usage(why, "--%s: %s", name, why->message);
    if (id == OPTION_TIME_LIMIT)
        return read_seconds("--time-limit", text, &a->time_limit, why);
    return id != OPTION_SHARD || read_shard(text, a, why);
}

bool arguments_interpret(arguments *a, failure *why) {
    a->filter.class = a->command->default_class;
    a->shard_count = 1;
    for (option_id id = 0; id < OPTIONS; id++)
        if (a->given[id] && !read_option(a, id, a->given[id], why))
            return false;
    return read_numbers(a, why);
}
