/* Finds what is valid SQL and yet almost surely not what was meant, mostly because it would mean
 * something else in Python: `a < b < c`, a division of whole numbers, `hitting = 'true'`. */
#pragma once

#include "catalog/support/monitor.h"

/* Gives a warning with the right spelling for each. The text is one that SQLite has accepted, or
 * NULL; `option` names it. */
void warn_of_habits(const char *text, const char *option, const monitor *watch);
