#include <fcntl.h>
#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

#include "api/catalog.h"
#include "catalog/formula/canonical.h"
#include "catalog/support/guard.h"
#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/help.h"
#include "cli/signals.h"

/* With a standard stream closed, a catalog could get its number and be printed into. */
static void occupy_standard_streams(void) {
    for (int descriptor = 0; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            open("/dev/null", O_RDONLY);
}

/* Each thread's own heap reserves 64 MB of addresses, which `ulimit -v` counts. One heap is slower,
 * as threads then share cache lines. */
static void share_one_heap_if_capped(void) {
#ifdef M_ARENA_MAX
    struct rlimit cap;
    if (!getrlimit(RLIMIT_AS, &cap) && cap.rlim_cur != RLIM_INFINITY)
        mallopt(M_ARENA_MAX, 1);
#endif
}

/* A command may read or write files before it opens the catalog, or without opening it. */
static status run_guarded(const command *c, const arguments *a) {
    path folder;
    failure why;
    if (catalog_locate(a->given[OPTION_DB], &folder, &why) && !guard_catalog(folder.text, &why))
        return complain(&why);
    if (!guard_allows_descriptor(STDERR_FILENO, &why))
        return STATUS_FAILED; /* a message would land in the catalog */
    const char *output = a->given[OPTION_OUTPUT];
    if (!guard_allows_descriptor(STDOUT_FILENO, &why))
        failure_set(&why, FAILURE_OTHER, "standard output: %s", why.message);
    else if (output && !guard_allows_path(output, &why))
        failure_set(&why, FAILURE_OTHER, "cannot write %.400s: %s", output, why.message);
    else
        return c->run(a);
    return complain(&why);
}

static status dispatch(const command *c, const arguments *a) {
    failure why;
    buffer out = {0};
    if (a->given[OPTION_VERSION])
        print_version(&out);
    else if (a->given[OPTION_HELP])
        print_help(&out, c);
    else if (c)
        return run_guarded(c, a);
    else
        return conclude(&out,
                        refuse_usage(&why, "no command; try `hitcat query --m 11 --hardest`, or "
                                           "`hitcat --help` for the list"),
                        &why);
    return conclude(&out, true, &why);
}

int main(int count, char **words) {
    static arguments a;
    const command *c;
    failure why;
    occupy_standard_streams();
    signals_prepare();
    share_one_heap_if_capped();
    store_keep_maps_small(true); /* no command holds a snapshot while it commits */
    status result = arguments_parse(&a, &c, count, words, &why) ? dispatch(c, &a) : complain(&why);
    arguments_free(&a);
    canonical_release();
    return (int)result;
}
