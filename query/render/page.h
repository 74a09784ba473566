/* One HTML file for browsing an answer: the files of query/render/page/ around the data. It loads
 * nothing, and its Content-Security-Policy lets no script run but its own. */
#pragma once

#include "query/render/page_data.h"

bool page_print(buffer *out, const page_content *content, failure *why);
