/* `hitcat dump --summary`: summarises what matches a filter, from one state of the catalog. */
#pragma once

#include "dumps/summary/summary_survey.h"

bool summarise_catalog(store *catalog, const filter *f, const char *folder, const credits *given,
                       const monitor *watch, summary_result *result, failure *why);
