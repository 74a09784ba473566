/* A search's work space, which is reused from formula to formula. */
#pragma once

#include "catalog/support/machine.h"

typedef struct search search;

/* Work space for one thread. NULL if memory is short. */
search *search_new(simd_level simd);
void search_free(search *s);
