#include "api/questions/published.h"

#include <dlfcn.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static const char VARIABLE[] = "HITCAT_PUBLISHED";

/* From the folder of the program or library: in a build or a Python package; under a prefix; and
 * under a prefix whose libraries lie one folder deeper. */
static const char *const PLACES[] = {"summary", "../share/hitcat/summary",
                                     "../../share/hitcat/summary"};

/* The folder of the file that this code was loaded from. */
static bool find_own_folder(path *folder) {
    Dl_info info;
    void *object = NULL;
    bool in_library = dladdr1(VARIABLE, &info, &object, RTLD_DL_LINKMAP) &&
                      *((const struct link_map *)object)->l_name;
    if (!realpath(in_library ? info.dli_fname : "/proc/self/exe", folder->text))
        return false;
    *strrchr(folder->text, '/') = '\0';
    return true;
}

static const char *chosen_folder(void) {
    const char *name = getenv(VARIABLE);
    return name && *name ? name : NULL;
}

static bool find_summary(path *found) {
    path own;
    if (chosen_folder()) {
        snprintf(found->text, sizeof found->text, "%s", chosen_folder());
        return !access(found->text, F_OK);
    }
    if (!find_own_folder(&own))
        return false;
    for (size_t i = 0; i < sizeof PLACES / sizeof *PLACES; i++)
        if (realpath(path_join(own.text, PLACES[i]).text, found->text))
            return true;
    return false;
}

void published_open(published *p, const answer_settings *settings, level_set levels) {
    path folder;
    failure why;
    *p = (published){.state = PUBLISHED_UNWANTED};
    if (settings->no_compute || settings->no_published)
        return;
    if (!find_summary(&folder))
        p->state = PUBLISHED_MISSING;
    else if (summary_open(&p->reader, folder.text, levels, &why))
        p->state = PUBLISHED_READY;
    else
        published_give_up(p, settings, &why);
}

void published_close(published *p) {
    summary_close(&p->reader);
}

void published_give_up(published *p, const answer_settings *settings, const failure *cause) {
    p->state = PUBLISHED_DAMAGED;
    monitor_notef(settings->watch,
                  "warning: the published summary is not used, as %s; installing hitcat again "
                  "restores it",
                  cause->message);
}

void published_warn_if_missing(const published *p, const answer_settings *settings) {
    if (p->state != PUBLISHED_MISSING)
        return;
    if (chosen_folder())
        monitor_notef(settings->watch,
                      "warning: the published summary is missing: $%s names %s, which is not there",
                      VARIABLE, chosen_folder());
    else
        monitor_notef(
            settings->watch,
            "warning: the published summary is missing from share/hitcat/summary; install "
            "hitcat again, or name its folder in $%s",
            VARIABLE);
}
