/* The statement that goes with every answer: whether it is complete, and if not, what is missing
 * and which command supplies it. */
#pragma once

#include "cli/arguments.h"

/* Writes it to standard error, and returns whether the answer is complete. Uses only the survey's
 * sums, so the look may have ended. */
bool state_completeness(const arguments *a, const survey *s, bool needs_hardness);

/* The exit status of an answer that was given. */
status status_of_answer(const arguments *a, bool complete);
