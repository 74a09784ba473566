/* How library code reports an error: it returns false (or NULL) and leaves a one-line cause in a
 * `failure` that the caller owns. Nothing below cli/ prints or exits. */
#pragma once

#include <stdbool.h>

typedef struct {
    bool usage; /* the request itself was malformed, as opposed to the data or the system */
    char message[1024];
} failure;

#define PRINTF_LIKE(format_at, first) __attribute__((format(printf, format_at, first)))

/* Turns them into '?', so that quoted input cannot break a line or drive a terminal. */
void mask_control_characters(char *text);

/* Replaces the cause, masked. The arguments may include the old `why->message`. */
void failure_set(failure *why, bool usage, const char *format, ...) PRINTF_LIKE(3, 4);

/* Record a cause and evaluate to false: `return refuse(why, "...")`. */
#define refuse(why, ...) (failure_set(why, false, __VA_ARGS__), failed())
#define refuse_usage(why, ...) (failure_set(why, true, __VA_ARGS__), failed())
#define out_of_memory(why) refuse(why, "out of memory")

static inline bool failed(void) {
    return false;
}
