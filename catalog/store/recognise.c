#include "catalog/store/recognise.h"

#include <errno.h>
#include <sched.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "catalog/formula/canonical.h"

/* LMDB's own database of free pages. Each value is a count and then that many page numbers. */
enum { FREE_LIST = 0 };

/* The end of a file that is shorter than its last page. */
typedef struct {
    MDB_cursor *free_list;
    size_t first_page, pages;
} absent_end;

enum { ALL_FREE, SOME_NEEDED };

static void give_up(int signal_number) {
    (void)signal_number;
    _exit(SOME_NEEDED);
}

static int search_free_list(void *context) {
    absent_end end = *(absent_end *)context;
    signal(SIGBUS, give_up);
    for (MDB_val key, list; end.pages && !mdb_cursor_get(end.free_list, &key, &list, MDB_NEXT);)
        for (size_t i = 1, page; end.pages && i < list.mv_size / sizeof page; i++) {
            memcpy(&page, (const char *)list.mv_data + i * sizeof page, sizeof page);
            end.pages -= page >= end.first_page;
        }
    return end.pages ? SOME_NEEDED : ALL_FREE;
}

/* The free list may itself be cut off, and reading it then raises SIGBUS. So a copy of the process
 * reads it. Unlike fork, this runs no handlers and sends the host program no SIGCHLD. */
static int end_is_free(absent_end *end, bool *is_free) {
    _Alignas(16) char stack[64 << 10];
    int outcome;
    pid_t child = clone(search_free_list, stack + sizeof stack, 0, end);
    if (child < 0)
        return errno;
    while (waitpid(child, &outcome, __WALL) < 0)
        if (errno != EINTR)
            return errno;
    *is_free = WIFEXITED(outcome) && WEXITSTATUS(outcome) == ALL_FREE;
    return 0;
}

/* LMDB may leave free pages at the end unwritten. Any other missing page would raise SIGBUS. */
static int is_whole(const environment *e, MDB_txn *txn, size_t last_page, bool *whole) {
    MDB_stat pages;
    struct stat file;
    int descriptor;
    mdb_env_stat(e->lmdb, &pages);
    if (mdb_env_get_fd(e->lmdb, &descriptor) || fstat(descriptor, &file))
        return errno;
    absent_end end = {.first_page = (size_t)file.st_size / pages.ms_psize};
    *whole = end.first_page > last_page;
    if (*whole)
        return 0;
    end.pages = last_page + 1 - end.first_page;
    int code = mdb_cursor_open(txn, FREE_LIST, &end.free_list);
    if (code)
        return code;
    code = end_is_free(&end, whole);
    mdb_cursor_close(end.free_list);
    return code;
}

static bool has_our_labelling(MDB_txn *txn, MDB_dbi meta) {
    MDB_val key = to_val(text_span("labelling")), value;
    return !mdb_get(txn, meta, &key, &value) &&
           !span_compare(to_span(value), text_span(CANONICAL_SCHEME));
}

static bool inspect(const store *s, environment *e, MDB_txn *txn, size_t last_page, failure *why) {
    const char *folder = s->folder.text;
    bool whole = false;
    if (!store_check(s, is_whole(e, txn, last_page, &whole), why))
        return false;
    if (!whole)
        return refuse(why, "the catalog %s is damaged: data.mdb is truncated", folder);
    int code = mdb_dbi_open(txn, DATABASE_NAMES[META], 0, &e->databases[META]);
    if (code == ENOMEM)
        return store_check(s, code, why);
    int format = code ? 0 : read_format(txn, e->databases[META]);
    if (format < 1)
        return refuse(why, "%s is not a catalog: its data.mdb belongs to another program", folder);
    if (format > CATALOG_FORMAT)
        return refuse(why, "the catalog %s has the newer format %d; this hitcat reads up to %d",
                      folder, format, CATALOG_FORMAT);
    if (!has_our_labelling(txn, e->databases[META]))
        return refuse(why, "the catalog %s uses an unknown canonical labelling", folder);
    for (int i = 0; !code && i < DATABASE_COUNT; i++) {
        code = mdb_dbi_open(txn, DATABASE_NAMES[i], 0, &e->databases[i]);
        if (code == MDB_NOTFOUND)
            return refuse(why, "the catalog %s is damaged: it lacks the table '%s'", folder,
                          DATABASE_NAMES[i]);
    }
    return store_check(s, code, why);
}

bool recognise_catalog(const store *s, environment *e, failure *why) {
    MDB_txn *txn;
    size_t last_page = environment_info(e).me_last_pgno;
    if (!store_check(s, environment_begin(e, false, &txn), why))
        return false;
    bool ours = inspect(s, e, txn, last_page, why);
    int code = environment_end(e, false, txn, ours); /* committing keeps the handles */
    return ours && store_check(s, code, why);
}
