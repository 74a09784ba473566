/* The numbers that users give as options, read alike for the program and the library. A failure is
 * a usage error that starts with `name`. */
#pragma once

#include <stdint.h>

#include "catalog/support/failure.h"

/* `most` is INT64_MAX for no limit but the 18 digits that are read. */
bool read_whole_number(const char *name, const char *text, int64_t least, int64_t most,
                       int64_t *value, failure *why);

/* A positive and finite number. */
bool read_seconds(const char *name, const char *text, double *seconds, failure *why);
