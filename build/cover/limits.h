/* What the cover generator can reach. */
#pragma once

enum {
    COVER_GENERATOR_MAX_VARIABLES = 5,
    COVER_GENERATOR_MAX_CLAUSES = 1 << COVER_GENERATOR_MAX_VARIABLES
};
