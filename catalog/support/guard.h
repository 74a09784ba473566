/* Keeps a catalog's own files (data.mdb, lock.mdb, claims, spools) from being opened as a user's
 * input or output. Writing would destroy the catalog. Reading is as bad: closing any descriptor of
 * lock.mdb drops all of the process's locks on it, and other writers then overwrite its commits.
 *
 * A file is refused if, after all symbolic links, it has such a name in a folder that holds a
 * data.mdb or is registered; or if it is a registered catalog's file under any other name.
 * All of this is safe on several threads. */
#pragma once

#include "catalog/support/failure.h"

/* Registers a catalog's folder, which need not exist yet. Each call is undone by one to
 * guard_forget_catalog. Fails only if memory runs out. */
bool guard_catalog(const char *folder, failure *why);
void guard_forget_catalog(const char *folder);

/* Whether a path, which need not exist, or an open descriptor may be used. They open nothing, and
 * their failures do not repeat the name. */
bool guard_allows_path(const char *name, failure *why);
bool guard_allows_descriptor(int descriptor, failure *why);

/* open(2) with O_CLOEXEC and mode 0666, for every path that a user names or that lies in a folder
 * of theirs. -1 on failure, whose cause does not repeat the name. */
int guard_open(const char *name, int flags, failure *why);
