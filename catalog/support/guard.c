#include "catalog/support/guard.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "catalog/support/vector.h"

/* What catalog/store/ keeps in a catalog's folder; `load` adds files that end in SPOOL_ENDING. */
static const char *const OWN_NAMES[] = {"data.mdb", "lock.mdb", "claims", "data.mdb.new"};
static const char SPOOL_ENDING[] = ".spool";

enum { OWN_NAME_COUNT = sizeof OWN_NAMES / sizeof *OWN_NAMES, MAX_LINKS = 40 /* as in Linux */ };

typedef struct {
    char *given;    /* as the caller spelt it */
    char *resolved; /* absolute, so that it outlasts a change of the working folder */
} registered;

static VECTOR(registered) catalogs;
static pthread_mutex_t catalogs_lock = PTHREAD_MUTEX_INITIALIZER;

static void lock_catalogs(void) {
    pthread_mutex_lock(&catalogs_lock);
}

static void unlock_catalogs(void) {
    pthread_mutex_unlock(&catalogs_lock);
}

/* Else a child that is forked while another thread holds the lock could never take it. */
__attribute__((constructor)) static void hold_lock_across_forks(void) {
    pthread_atfork(lock_catalogs, unlock_catalogs, unlock_catalogs);
}

static bool join(char *to, const char *folder, const char *name) {
    return snprintf(to, PATH_MAX, "%s/%s", folder, name) < PATH_MAX;
}

/* Like realpath, but the end of the path, or of a link in it, need not exist. */
static bool resolve(const char *name, char *resolved, int links) {
    char folder[PATH_MAX], target[PATH_MAX];
    if (realpath(name, resolved))
        return true;
    if (errno != ENOENT || links > MAX_LINKS || !strcmp(name, ".") ||
        !join(folder, *name == '/' ? "" : ".", name))
        return false;
    size_t length = strlen(folder);
    while (length > 1 && folder[length - 1] == '/')
        folder[--length] = '\0';
    ssize_t link_length = readlink(folder, target, sizeof target - 1);
    char *last = strrchr(folder, '/');
    *last++ = '\0';
    if (link_length > 0) {
        target[link_length] = '\0';
        char followed[PATH_MAX];
        return join(followed, *target == '/' ? "" : folder, target) &&
               resolve(followed, resolved, links + 1);
    }
    return resolve(*folder ? folder : "/", target, links + 1) && join(resolved, target, last);
}

bool guard_catalog(const char *folder, failure *why) {
    char resolved[PATH_MAX];
    registered catalog = {strdup(folder), strdup(resolve(folder, resolved, 0) ? resolved : folder)};
    lock_catalogs();
    catalogs.failed = false;
    bool ok = catalog.given && catalog.resolved && VECTOR_RESERVE(&catalogs, 1);
    if (ok)
        catalogs.items[catalogs.count++] = catalog;
    unlock_catalogs();
    if (ok)
        return true;
    free(catalog.given);
    free(catalog.resolved);
    return out_of_memory(why);
}

void guard_forget_catalog(const char *folder) {
    char resolved[PATH_MAX];
    const char *wanted = resolve(folder, resolved, 0) ? resolved : folder;
    lock_catalogs();
    /* If the working folder has changed, none may match, and the catalog just stays guarded. */
    for (size_t i = catalogs.count; i-- > 0;)
        if (!strcmp(catalogs.items[i].given, folder) &&
            !strcmp(catalogs.items[i].resolved, wanted)) {
            free(catalogs.items[i].given);
            free(catalogs.items[i].resolved);
            catalogs.items[i] = catalogs.items[--catalogs.count];
            break;
        }
    unlock_catalogs();
}

static bool is_own_name(const char *name) {
    for (int k = 0; k < OWN_NAME_COUNT; k++)
        if (!strcmp(name, OWN_NAMES[k]))
            return true;
    const char *ending = strrchr(name, '.');
    return ending && !strcmp(ending, SPOOL_ENDING);
}

static bool is_same_file(const char *folder, const char *name, const struct stat *file) {
    char joined[PATH_MAX];
    struct stat own;
    return join(joined, folder, name) && !stat(joined, &own) && own.st_dev == file->st_dev &&
           own.st_ino == file->st_ino;
}

static bool refuse_own(const char *folder, const char *name, failure *why) {
    return refuse(why, "it is the catalog's own file %.400s/%.100s", folder, name);
}

static bool is_foreign_to(const char *folder, const struct stat *file, failure *why) {
    for (int k = 0; k < OWN_NAME_COUNT; k++)
        if (is_same_file(folder, OWN_NAMES[k], file))
            return refuse_own(folder, OWN_NAMES[k], why);
    /* Spools have no fixed names. One without a second name is caught by its ending. */
    DIR *listing = file->st_nlink > 1 ? opendir(folder) : NULL;
    bool foreign = true;
    for (struct dirent *item; foreign && listing && (item = readdir(listing));)
        if (is_own_name(item->d_name) && is_same_file(folder, item->d_name, file))
            foreign = refuse_own(folder, item->d_name, why);
    if (listing)
        closedir(listing);
    return foreign;
}

static bool allows_identity(const struct stat *file, failure *why) {
    bool ok = true;
    lock_catalogs();
    for (size_t i = 0; ok && S_ISREG(file->st_mode) && i < catalogs.count; i++)
        ok = is_foreign_to(catalogs.items[i].resolved, file, why);
    unlock_catalogs();
    return ok;
}

static bool allows_name(const char *name, failure *why) {
    char folder[PATH_MAX], data[PATH_MAX];
    char *last = resolve(name, folder, 0) ? strrchr(folder, '/') : NULL;
    if (!last || !is_own_name(last + 1))
        return true;
    *last++ = '\0';
    bool is_catalog = join(data, folder, "data.mdb") && !access(data, F_OK);
    lock_catalogs();
    for (size_t i = 0; i < catalogs.count; i++)
        is_catalog |= !strcmp(catalogs.items[i].resolved, folder);
    unlock_catalogs();
    return !is_catalog || refuse_own(folder, last, why);
}

bool guard_allows_path(const char *name, failure *why) {
    struct stat file;
    return allows_name(name, why) && (stat(name, &file) || allows_identity(&file, why));
}

bool guard_allows_descriptor(int descriptor, failure *why) {
    struct stat file;
    char name[32];
    if (fstat(descriptor, &file) || !S_ISREG(file.st_mode))
        return true;
    snprintf(name, sizeof name, "/proc/self/fd/%d", descriptor);
    return allows_identity(&file, why) && allows_name(name, why);
}

int guard_open(const char *name, int flags, failure *why) {
    struct stat file;
    if (!guard_allows_path(name, why))
        return -1;
    int descriptor = open(name, (flags & ~O_TRUNC) | O_CLOEXEC, 0666);
    bool ok = descriptor >= 0 && !fstat(descriptor, &file);
    /* The name may have been pointed at a catalog's file since the test. Then nothing is truncated,
     * and the descriptor is left open for good, because closing it is what does the harm. */
    if (ok && !allows_identity(&file, why))
        return -1;
    if (ok && (!(flags & O_TRUNC) || !S_ISREG(file.st_mode) || !ftruncate(descriptor, 0)))
        return descriptor;
    failure_set(why, FAILURE_OTHER, "%s", strerror(errno));
    if (descriptor >= 0)
        close(descriptor);
    return -1;
}
