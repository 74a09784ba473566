/* Claims are locks on single bytes of an empty file. The kernel drops them when their process dies,
 * so there is no lease to expire and nothing to clean up. */
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "catalog/store/tables.h"

static struct flock byte_lock(off_t at, short type) {
    return (struct flock){.l_type = type, .l_whence = SEEK_SET, .l_start = at, .l_len = 1};
}

/* Without a usable file every claim succeeds, and at worst work is repeated. */
static bool set_lock(const store *s, off_t at, short type) {
    struct flock lock = byte_lock(at, type);
    return s->claims < 0 || !fcntl(s->claims, F_OFD_SETLK, &lock) ||
           (errno != EAGAIN && errno != EACCES);
}

/* As m is positive, these lie above the bytes of the roles. */
static off_t byte_of(segment where) {
    return (off_t)where.m << 24 | (off_t)where.n << 16 | where.literals;
}

bool store_lock_segment(store *s, segment where) {
    return set_lock(s, byte_of(where), F_WRLCK);
}

void store_unlock_segment(store *s, segment where) {
    set_lock(s, byte_of(where), F_UNLCK);
}

void store_take_role(store *s, store_role role) {
    set_lock(s, role, F_RDLCK);
}

bool store_has_role(const store *s, store_role role) {
    struct flock lock = byte_lock(role, F_WRLCK);
    int descriptor = open(path_join(s->folder.text, "claims").text, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    bool held = !fcntl(descriptor, F_OFD_GETLK, &lock) && lock.l_type != F_UNLCK;
    close(descriptor);
    return held;
}
