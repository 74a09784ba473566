/* Creating, recognising and opening a catalog. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "catalog/formula/canonical.h"
#include "catalog/formula/id.h"
#include "catalog/store/tables.h"

static const char *const TABLE_NAMES[TABLE_COUNT] = {"meta",  "formulas", "payloads", "counts",
                                                     "index", "shards",   "units"};
static const char DRAFT[] = "data.mdb.new";

enum { MAX_READERS = 1024, FREE_LIST = 0, SPARE_MAP = 1 << 20 };

static MDB_val text_val(const char *text) {
    return to_val((byte_span){(const uint8_t *)text, strlen(text)});
}

static int open_environment(store *s, const char *where, unsigned flags, size_t map) {
    int code = mdb_env_create(&s->env);
    if (code)
        return code;
    mdb_env_set_maxdbs(s->env, TABLE_COUNT);
    mdb_env_set_maxreaders(s->env, MAX_READERS);
    /* Never the size that the last writer asked for, which may not fit under this `ulimit -v`. */
    mdb_env_set_mapsize(s->env, map);
    return mdb_env_open(s->env, where, flags, 0666);
}

static void close_environment(store *s) {
    if (s->env)
        mdb_env_close(s->env);
    s->env = NULL;
}

static int write_empty_tables(store *s) {
    char format[16];
    snprintf(format, sizeof format, "%d", CATALOG_FORMAT);
    const char *meta[][2] = {{"format", format}, {"labelling", CANONICAL_SCHEME}};
    MDB_txn *txn;
    int code = mdb_txn_begin(s->env, NULL, 0, &txn);
    if (code)
        return code;
    for (int i = 0; !code && i < TABLE_COUNT; i++)
        code = mdb_dbi_open(txn, TABLE_NAMES[i], MDB_CREATE, &s->tables[i]);
    for (int i = 0; !code && i < 2; i++) {
        MDB_val key = text_val(meta[i][0]), value = text_val(meta[i][1]);
        code = mdb_put(txn, s->tables[META], &key, &value, 0);
    }
    if (!code)
        return mdb_txn_commit(txn);
    mdb_txn_abort(txn);
    return code;
}

/* The data file gets its name only when it is whole, so an empty one is always damage. */
static bool create(store *s, failure *why) {
    const char *folder = s->folder.text;
    path draft = path_join(folder, DRAFT), data = path_join(folder, "data.mdb");
    if (!folder_make(folder, why))
        return false;
    int guard = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC), code = 0;
    if (guard < 0)
        return refuse_errno(why, "open", folder);
    flock(guard, LOCK_EX);
    if (access(data.text, F_OK)) {
        unlink(draft.text);
        code = open_environment(s, draft.text, MDB_NOSUBDIR | MDB_NOLOCK, SPARE_MAP);
        code = code ? code : write_empty_tables(s);
        close_environment(s);
        if (!code && rename(draft.text, data.text))
            code = errno;
        unlink(draft.text);
        fsync(guard);
    }
    close(guard);
    return store_check(s, code, why);
}

/* Whether a catalog may be put in the folder. One that appears meanwhile is no obstacle. */
static bool is_vacant(const char *folder, failure *why) {
    DIR *listing = opendir(folder);
    if (!listing)
        return errno == ENOENT || refuse(why, "%s is not a catalog: %s", folder, strerror(errno));
    bool vacant = true;
    for (struct dirent *file; (file = readdir(listing));)
        vacant &= !strcmp(file->d_name, ".") || !strcmp(file->d_name, "..") ||
                  !strcmp(file->d_name, DRAFT) || !strcmp(file->d_name, "lost+found");
    closedir(listing);
    return vacant || !access(path_join(folder, "data.mdb").text, F_OK) ||
           refuse(why, "%s is not a catalog: it holds other files and no data.mdb", folder);
}

/* LMDB may leave free pages at the end unwritten. Any other missing page would raise SIGBUS. */
static bool is_whole(const store *s, MDB_txn *txn, const MDB_envinfo *info) {
    MDB_stat pages;
    struct stat file;
    int descriptor;
    mdb_env_stat(s->env, &pages);
    if (mdb_env_get_fd(s->env, &descriptor) || fstat(descriptor, &file))
        return false;
    size_t have = (size_t)file.st_size / pages.ms_psize;
    if (have > info->me_last_pgno)
        return true;
    size_t missing = info->me_last_pgno + 1 - have;
    MDB_cursor *cursor;
    if (missing > have / 8 + 4 || mdb_cursor_open(txn, FREE_LIST, &cursor))
        return false;
    for (MDB_val key, list; missing && !mdb_cursor_get(cursor, &key, &list, MDB_NEXT);)
        for (size_t i = 1, page; missing && i < list.mv_size / sizeof page; i++) {
            memcpy(&page, (const char *)list.mv_data + i * sizeof page, sizeof page);
            missing -= page >= have;
        }
    mdb_cursor_close(cursor);
    return !missing;
}

static bool read_meta(store *s, MDB_txn *txn, const char *name, char *text, size_t room) {
    MDB_val key = text_val(name), value;
    if (mdb_get(txn, s->tables[META], &key, &value) || value.mv_size >= room)
        return false;
    memcpy(text, value.mv_data, value.mv_size);
    text[value.mv_size] = '\0';
    return true;
}

static bool recognise(store *s, MDB_txn *txn, const MDB_envinfo *info, failure *why) {
    const char *folder = s->folder.text;
    char text[64];
    if (!is_whole(s, txn, info))
        return refuse(why, "the catalog %s is damaged: data.mdb is truncated", folder);
    long format = 0;
    if (!mdb_dbi_open(txn, TABLE_NAMES[META], 0, &s->tables[META]) &&
        read_meta(s, txn, "format", text, sizeof text))
        format = strtol(text, NULL, 10);
    if (format < 1)
        return refuse(why, "%s is not a catalog: its data.mdb belongs to another program", folder);
    if (format > CATALOG_FORMAT)
        return refuse(why, "the catalog %s has the newer format %ld; this hitcat reads up to %d",
                      folder, format, CATALOG_FORMAT);
    if (!read_meta(s, txn, "labelling", text, sizeof text) || strcmp(text, CANONICAL_SCHEME) != 0)
        return refuse(why, "the catalog %s uses an unknown canonical labelling", folder);
    for (int i = 0; i < TABLE_COUNT; i++)
        if (mdb_dbi_open(txn, TABLE_NAMES[i], 0, &s->tables[i]))
            return refuse(why, "the catalog %s is damaged: it lacks the table '%s'", folder,
                          TABLE_NAMES[i]);
    return true;
}

static bool attach(store *s, unsigned flags, size_t file_size, failure *why) {
    MDB_txn *txn;
    MDB_envinfo info;
    size_t map = (file_size / SPARE_MAP + 2) * SPARE_MAP;
    if (!store_check(s, open_environment(s, s->folder.text, flags, map), why))
        return false;
    mdb_env_info(s->env, &info);
    if (!store_check(s, store_begin(s, MDB_RDONLY, &txn), why))
        return false;
    if (recognise(s, txn, &info, why))
        return store_check(s, mdb_txn_commit(txn), why); /* keeps the table handles */
    mdb_txn_abort(txn);
    return false;
}

/* Whether the file could be written, or else created. */
static bool may_write(const char *name) {
    path at = path_join(name, "");
    for (char *slash; (slash = strrchr(at.text, '/'));) {
        slash[slash == at.text] = '\0';
        if (!access(at.text, W_OK))
            return true;
        if (errno != ENOENT || slash == at.text)
            return false;
    }
    return !access(".", W_OK);
}

static bool open_folder(store *s, store_mode mode, failure *why) {
    const char *folder = s->folder.text;
    path data = path_join(folder, "data.mdb"), lock = path_join(folder, "lock.mdb");
    struct stat file;
    bool exists = !stat(data.text, &file);
    if (!exists && !is_vacant(folder, why))
        return false;
    if (!exists && mode == STORE_READ_EXISTING)
        return refuse(why, "there is no catalog at %s", folder);
    s->unlocked = !may_write(lock.text);
    bool wants_to_write = mode == STORE_WRITE || mode == STORE_WRITE_IF_ALLOWED;
    s->writable = wants_to_write && !s->unlocked && may_write(data.text);
    if (mode == STORE_WRITE && !s->writable)
        return refuse(why, "the catalog %s is read-only", folder);
    if (!exists && !s->writable)
        return true;
    if (!exists &&
        (!create(s, why) || (stat(data.text, &file) && !refuse_errno(why, "open", data.text))))
        return false;
    if (!file.st_size)
        return refuse(why, "the catalog %s is damaged: data.mdb is empty", folder);
    /* Look before making a lock file, so that a folder that is refused stays as it was. */
    if (exists && access(lock.text, F_OK) && !s->unlocked) {
        bool ours = attach(s, MDB_RDONLY | MDB_NOLOCK, (size_t)file.st_size, why);
        close_environment(s);
        if (!ours && access(lock.text, F_OK))
            return false;
    }
    unsigned flags = (s->writable ? 0 : MDB_RDONLY) | (s->unlocked ? MDB_NOLOCK : 0);
    if (!attach(s, flags, (size_t)file.st_size, why))
        return false;
    if (s->writable)
        s->claims = open(path_join(folder, "claims").text, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    return true;
}

store *store_open(const char *folder, store_mode mode, failure *why) {
    store *s = calloc(1, sizeof *s);
    if (!s) {
        (void)out_of_memory(why);
        return NULL;
    }
    s->claims = -1;
    s->codec = payload_codec_new();
    snprintf(s->folder.text, sizeof s->folder.text, "%s", folder);
    if ((s->codec || out_of_memory(why)) &&
        (strlen(folder) < PATH_MAX - NAME_MAX || refuse(why, "the catalog's path is too long")) &&
        (id_scheme_holds() ||
         refuse(why, "nauty %s labels graphs differently, so it would give wrong ids",
                canonical_library_version())) &&
        open_folder(s, mode, why))
        return s;
    store_close(s);
    return NULL;
}

void store_close(store *s) {
    if (!s)
        return;
    close_environment(s);
    if (s->claims >= 0)
        close(s->claims);
    payload_codec_free(s->codec);
    free(s);
}
