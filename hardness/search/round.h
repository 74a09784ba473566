/* A round: one walk over the sequences that cost less than a bound, by one thread or several.
 *
 * Every thread walks the same first two levels, and enters a branch below them only if it is the
 * first to claim it. The calling thread also watches the limit, reports, and runs the beam. */
#pragma once

#include "hardness/search/beam.h"
#include "hardness/search/helpers.h"

enum {
    CLAIMED_LEMMAS = 2, /* one alone gives too few branches, of too unequal size */
    /* Work is counted in visits to a block of a table, which take a few nanoseconds each. */
    WORK_OF_A_CANDIDATE = 24,
    WORK_BETWEEN_POLLS = 400000,
    WORK_BEFORE_HELPERS = 50000 /* the first poll, if there may be some; about a thread's start */
};

/* What the rounds of one call share. */
typedef struct {
    search_goal goal;
    const limit *limit;
    verdict *verdict;
    beam *beam; /* NULL until the call has lasted; the caller frees it */
    int polls;
    helpers *helpers; /* NULL until a shared round has been polled; the caller frees them */
} campaign;

typedef enum {
    ROUND_COMPLETE,    /* no refutation is shorter than both the target and the verdict's */
    ROUND_SATISFIED,   /* the verdict's refutation meets its lower bound, or is short enough */
    ROUND_INTERRUPTED, /* by the limit */
    ROUND_NO_MEMORY
} round_end;

/* Looks for refutations shorter than `target`, and keeps the best in the verdict. */
round_end round_improve(search *s, campaign *c, int target);

/* Replaces an exact verdict's refutation by the first of its length that a basic walk with this
 * target finds. */
round_end round_standardise(search *s, campaign *c, int target);

/* The calls below are for the walk. Each may lower s->bound and set s->stopped. */

/* Hands in the sequence that ends at this depth. */
void round_offer(search *s, int depth);

/* Whether this thread is to try, at this depth, the cube with this place in the order. */
bool round_claim(search *s, int depth, uint32_t place);

/* Due after each WORK_BETWEEN_POLLS. */
void round_poll(search *s);

void round_lacks_memory(search *s);
