/* The table of options, for bindings. */
#include "api/hitcat.h"
#include "api/options.h"

const char *hitcat_option_name(int i) {
    return i >= 0 && i < OPTIONS ? OPTION_TABLE[i].name : NULL;
}

const char *hitcat_option_placeholder(int i) {
    return hitcat_option_name(i) ? OPTION_TABLE[i].value : NULL;
}
