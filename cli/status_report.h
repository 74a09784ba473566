/* The report of `status`. */
#pragma once

#include "api/upkeep/status.h"

void print_status_text(buffer *out, const catalog_status *found);
void print_status_json(buffer *out, const catalog_status *found);
