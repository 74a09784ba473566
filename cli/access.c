#include "cli/access.h"

#include <stdlib.h>

#include "catalog/support/files.h"
#include "cli/console.h"

static const char *setting(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

store *open_catalog(const arguments *a, store_mode mode, failure *why) {
    const char *folder = a->given[OPTION_DB] ? a->given[OPTION_DB] : setting("HITCAT_DB");
    const char *data = setting("XDG_DATA_HOME"), *home = setting("HOME");
    path usual;
    if (!folder && ((data && *data == '/') || home)) {
        usual = data && *data == '/' ? path_join(data, "hitcat")
                                     : path_join(home, ".local/share/hitcat");
        folder = usual.text;
    }
    if (!folder) {
        failure_set(why, true, "there is no home folder for the catalog; name one with --db");
        return NULL;
    }
    store *catalog = store_open(folder, mode, why);
    if (catalog && store_is_on_network(catalog))
        note("warning: %s is on a network file system, where two machines can corrupt it; build "
             "shards on local disks (build --shard) and merge their dumps",
             folder);
    return catalog;
}

static void print_shell_word(buffer *out, const char *word) {
    static const char PLAIN[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.,/:@%";
    const char *quote = word[strspn(word, PLAIN)] ? "'" : "";
    buffer_text(out, quote);
    for (; *word; word++)
        buffer_printf(out, *word == '\'' ? "'\\%c'" : "%c", *word);
    buffer_text(out, quote);
}

void print_invocation(buffer *out, const arguments *a) {
    const char *launcher = setting("HITCAT_LAUNCHER");
    print_shell_word(out, launcher ? launcher : "hitcat");
    if (a->given[OPTION_DB]) {
        buffer_text(out, " --db ");
        print_shell_word(out, a->given[OPTION_DB]);
    }
}
