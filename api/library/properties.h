/* The fields of a user's formula, each computed alone, since some take seconds. Internal to
 * api/library/. */
#pragma once

#include "api/hitcat.h"
#include "query/fields.h"

hitcat_value public_value(field_value value);
