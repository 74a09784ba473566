/* Short refutations without proof that they are shortest: a beam search over sequences of lemmas,
 * repeated with ever wider beams. It works in slices, so that it can share a thread. */
#pragma once

#include "hardness/search/goal.h"

typedef struct beam beam;

/* f must outlive it. NULL if search_tree would not run on f. */
beam *beam_new(simd_level simd, const formula *f);
void beam_free(beam *b);

/* Goes on for about this many visits to blocks. Returns the best refutation so far if the slice
 * improved it, and otherwise NULL. */
const refutation *beam_advance(beam *b, int64_t work);

/* Whether the widest beam has ended, or memory has run short. */
bool beam_is_finished(const beam *b);
