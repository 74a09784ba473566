/* The extra threads of one search. Each keeps its thread and its work space from round to round, as
 * starting anew takes as long as a small round. Only the thread that made them may call these. */
#pragma once

#include "hardness/search/state.h"

typedef struct helpers helpers;

/* Runs on a helper's thread, with a work space that has the caller's formula and root regions. */
typedef void helper_task(search *s, void *context);

/* NULL if memory or threads are short. `caller` must keep its formula while they last. */
helpers *helpers_new(const search *caller, bool all_used, int count);

/* They must be idle. Takes NULL too. */
void helpers_free(helpers *h);

/* Gives the task to each idle helper. One that gets no memory for its work space leaves it out. */
void helpers_start(helpers *h, helper_task *task, void *context);

/* Whether all are idle. False once `seconds` have passed in which none has finished. */
bool helpers_wait(helpers *h, double seconds);
