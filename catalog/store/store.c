/* An open store: its map, its errors and what can be asked of it without a transaction. */
#include <errno.h>
#include <sys/stat.h>
#include <sys/vfs.h>

#include "catalog/store/tables.h"

enum { MAP_STEP = 16 << 20 };

/* LMDB raises any size to what the newest commit uses. */
static int resize(store *s, size_t size) {
    int code = mdb_env_set_mapsize(s->env, size);
    s->unmapped = code != 0;
    return code;
}

int store_grow(store *s) {
    MDB_envinfo info;
    mdb_env_info(s->env, &info);
    return resize(s, (info.me_mapsize + info.me_mapsize / 2) / MAP_STEP * MAP_STEP + MAP_STEP);
}

int store_begin(store *s, unsigned flags, MDB_txn **txn) {
    if (s->unmapped)
        return ENOMEM;
    /* A reader that was killed would hold back free pages, or fill the table of readers. */
    int code = s->unlocked ? 0 : mdb_reader_check(s->env, NULL);
    while (!code && (code = mdb_txn_begin(s->env, NULL, flags, txn)) == MDB_MAP_RESIZED)
        code = resize(s, MAP_STEP);
    return code;
}

bool store_check(const store *s, int code, failure *why) {
    const char *folder = s->folder.text;
    switch (code) {
    case 0:
        return true;
    case EXPLAINED:
        return false;
    case MDB_INVALID:
    case MDB_VERSION_MISMATCH:
        return refuse(why, "%s is not a catalog: data.mdb is damaged or of another kind", folder);
    case BAD_BYTES:
    case MDB_NOTFOUND:
        return refuse(why, "the catalog %s is damaged: an entry is missing or unreadable", folder);
    case MDB_CORRUPTED:
    case MDB_PAGE_NOTFOUND:
    case MDB_INCOMPATIBLE:
    case MDB_BAD_TXN:
        return refuse(why, "the catalog %s is damaged: %s", folder, mdb_strerror(code));
    case ENOMEM:
        return refuse(
            why, "out of memory for the catalog %s, which is mapped whole (see ulimit -v)", folder);
    case EIO: /* also LMDB's word for a short write */
    case ENOSPC:
    case EFBIG:
    case EDQUOT:
        return refuse(why, "cannot write the catalog %s: %s (a full disk or a file size limit?)",
                      folder, mdb_strerror(code));
    default:
        return refuse(why, "cannot use the catalog %s: %s", folder, mdb_strerror(code));
    }
}

const char *store_folder(const store *s) {
    return s->folder.text;
}

bool store_is_writable(const store *s) {
    return s->writable;
}

bool store_is_on_network(const store *s) {
    static const uint32_t KINDS[] = {
        0x6969,     /* NFS */
        0x517b,     /* SMB */
        0xff534d42, /* CIFS */
        0xfe534d42, /* SMB2 */
        0x0bd00bd0, /* Lustre */
        0x47504653, /* GPFS */
        0x19830326, /* BeeGFS */
        0x00c36400, /* Ceph */
        0x5346414f, /* AFS */
        0x6b414653, /* kAFS */
        0xaad7aaea, /* PanFS */
        0x01021997, /* 9P */
    };
    struct statfs system;
    if (statfs(s->folder.text, &system))
        return false;
    for (size_t i = 0; i < sizeof KINDS / sizeof *KINDS; i++)
        if ((uint32_t)system.f_type == KINDS[i])
            return true;
    return false;
}

uint64_t store_bytes(const store *s) {
    struct stat file;
    return stat(path_join(s->folder.text, "data.mdb").text, &file) ? 0 : (uint64_t)file.st_size;
}

const char *store_library_version(void) {
    return mdb_version(NULL, NULL, NULL);
}

uint64_t store_generation(const store *s) {
    MDB_envinfo info;
    return !s->env || s->unmapped || mdb_env_info(s->env, &info) ? 0 : info.me_last_txnid;
}

void store_print_identity(buffer *out, const store *s) {
    struct stat file = {0};
    stat(path_join(s->folder.text, "data.mdb").text, &file);
    buffer_printf(out, "%ju:%ju:%jd.%09ld:%ju", (uintmax_t)file.st_dev, (uintmax_t)file.st_ino,
                  (intmax_t)file.st_mtim.tv_sec, file.st_mtim.tv_nsec,
                  (uintmax_t)store_generation(s));
}
