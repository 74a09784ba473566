#include "catalog/support/numbers.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "catalog/support/text.h"

bool read_whole_number(const char *name, const char *text, int64_t least, int64_t most,
                       int64_t *value, failure *why) {
    if (token_integer((token){text, strlen(text)}, value) && *value >= least && *value <= most)
        return true;
    if (most == INT64_MAX)
        return refuse_usage(why, "%s takes a whole number from %" PRId64 " up, not '%s'", name,
                            least, text);
    return refuse_usage(why, "%s takes a whole number from %" PRId64 " to %" PRId64 ", not '%s'",
                        name, least, most, text);
}

bool read_seconds(const char *name, const char *text, double *seconds, failure *why) {
    char *end;
    *seconds = strtod(text, &end);
    return (!*end && isfinite(*seconds) && *seconds > 0) ||
           refuse_usage(why, "%s takes a positive number of seconds, not '%s'", name, text);
}
