/* What the records of the published summary add to an answer about the greatest hardness: a lower
 * bound, for levels that the answer lacks. They never make it complete, and match no query. */
#pragma once

#include "api/questions/answer.h"

/* Sets the `holders` of each part. A damaged summary gets a warning. */
void records_find(answer *a);

/* Its line of the footer, if the part has any. */
void records_print(buffer *out, const answer_part *p);
