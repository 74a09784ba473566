/* The first stage of `load`: checks the lines of a dump on all cores and spools them as batches. */
#pragma once

#include "catalog/support/monitor.h"
#include "dumps/loading/spool.h"
#include "dumps/manifest.h"

/* Lines that the spool has already are passed over. */
bool unpack_dump(const char *folder, const manifest *listed, spool *to, int jobs,
                 const monitor *watch, failure *why);
