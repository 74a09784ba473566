/* The summary of what a catalog holds. */
#pragma once

#include "dumps/summary/summary_write.h"

/* Summarises the survey's complete cells. Refuses what summary_check_filter does. The files depend
 * only on the formulas and their hardness. */
bool summarise_survey(const survey *s, const char *folder, const credits *given,
                      const monitor *watch, summary_result *result, failure *why);
