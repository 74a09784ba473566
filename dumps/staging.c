#include "dumps/staging.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "dumps/checksum.h"

static const char STATE[] = "state";

/* Counts the folder's files and, if asked, removes them. -1 if it cannot be listed. */
static int list_files(const char *folder, bool remove_them) {
    DIR *listing = opendir(folder);
    if (!listing)
        return -1;
    int count = 0;
    for (struct dirent *file; (file = readdir(listing));)
        if (strcmp(file->d_name, ".") != 0 && strcmp(file->d_name, "..") != 0) {
            count++;
            if (remove_them)
                unlinkat(dirfd(listing), file->d_name, 0);
        }
    closedir(listing);
    return count;
}

static bool refuse_occupied(const staging *s, failure *why) {
    return refuse(why,
                  "%s already holds other files, and a dump never overwrites: name a new folder",
                  s->destination.text);
}

static bool locate(staging *s, const char *destination, failure *why) {
    char *name = s->destination.text, hidden[NAME_MAX + 1];
    if (!realpath(destination, name))
        snprintf(name, PATH_MAX, "%s", destination);
    for (size_t end = strlen(name); end > 1 && name[end - 1] == '/';)
        name[--end] = '\0';
    int files = list_files(name, false);
    if (files < 0 && errno != ENOENT)
        return refuse_errno(why, "write a dump to", name);
    s->occupied = files > 0;
    if (s->occupied && (access(path_join(name, "SHA256SUMS").text, F_OK) ||
                        access(path_join(name, "manifest.json").text, F_OK)))
        return refuse_occupied(s, why);
    const char *slash = strrchr(name, '/');
    snprintf(s->parent.text, PATH_MAX, "%.*s", slash ? (int)(slash - name) + (slash == name) : 1,
             slash ? name : ".");
    snprintf(hidden, sizeof hidden, ".%.200s.hitcat-partial", slash ? slash + 1 : name);
    s->folder = path_join(s->parent.text, hidden);
    return true;
}

bool staging_begin(staging *s, const char *destination, const char *state, failure *why) {
    if (!locate(s, destination, why) || !folder_make(s->folder.text, why))
        return false;
    int lock = open(s->folder.text, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (lock < 0)
        return refuse_errno(why, "open", s->folder.text);
    if (flock(lock, LOCK_EX | LOCK_NB) && errno == EWOULDBLOCK) {
        close(lock);
        return refuse(why, "another hitcat is writing the dump %s", destination);
    }
    s->lock = lock;
    path name = path_join(s->folder.text, STATE);
    buffer old = {0};
    bool same = file_read(name.text, &old, 1 << 20, why) && !strcmp(buffer_string(&old), state);
    buffer_free(&old);
    if (!same)
        list_files(s->folder.text, true);
    return same || file_write(name.text, state, strlen(state), why);
}

static bool is_there_already(const staging *s, failure *why) {
    buffer theirs = {0}, ours = {0};
    digest a, b;
    bool same = checksums_verify(s->destination.text, &theirs, why) &&
                file_read(path_join(s->folder.text, "SHA256SUMS").text, &ours, 1 << 20, why) &&
                !strcmp(buffer_string(&ours), buffer_string(&theirs)) &&
                digest_of_file(path_join(s->folder.text, ".zenodo.json").text, &a, why) &&
                digest_of_file(path_join(s->destination.text, ".zenodo.json").text, &b, why) &&
                !strcmp(a.hex, b.hex);
    buffer_free(&theirs);
    buffer_free(&ours);
    return same;
}

bool staging_publish(staging *s, failure *why) {
    if (s->occupied)
        return is_there_already(s, why) || refuse_occupied(s, why);
    unlink(path_join(s->folder.text, STATE).text);
    folder_sync(s->folder.text);
    /* The system replaces only a folder that is empty. */
    if (rename(s->folder.text, s->destination.text))
        return errno == ENOTEMPTY || errno == EEXIST
                   ? refuse_occupied(s, why)
                   : refuse_errno(why, "create", s->destination.text);
    folder_sync(s->parent.text);
    staging_end(s, true);
    return true;
}

void staging_end(staging *s, bool keep) {
    if (s->lock < 0)
        return;
    if (!keep) {
        list_files(s->folder.text, true);
        rmdir(s->folder.text);
    }
    close(s->lock);
    s->lock = -1;
}
