/* Finds what is valid SQL and yet almost surely not what was meant, mostly because it would mean
 * something else in Python: `a < b < c`, a division of whole numbers, `hitting = 'true'`. */
#pragma once

#include "catalog/support/monitor.h"

/* Gives a warning with the right spelling for each. It refuses, as a usage error, a natural join
 * that would ignore a field. The text is one that SQLite has accepted, or NULL; `option` names it.
 */
bool check_habits(const char *text, const char *option, const monitor *watch, failure *why);
