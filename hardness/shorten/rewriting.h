/* A random change to a refutation: one step is derived anew from the lines that do not depend on
 * it. docs/mathematics/shortening.md shows that the result is a refutation. */
#pragma once

#include "hardness/shorten/splitting.h"

/* Of a line, during one change. */
typedef struct {
    int moved;      /* its place after the change */
    bool dependent; /* on the step that is changed, or that step itself */
    bool barred;    /* from being a premise, so that the old derivation does not just come back */
} line_marks;

/* Zero-initialise it, and set `splitter`, whose draft it changes. */
typedef struct {
    splitter *splitter;
    VECTOR(clause) rooms; /* of each line in use: any subclause of this could stand for it */
    VECTOR(line_marks) marks;
    VECTOR(int) pending; /* scratch for walks through the draft */
    draft next;          /* scratch for the changed draft */
} rewriter;

void rewriter_free(rewriter *r);

/* For a draft with a root and a step, whenever something else has changed it. Here and below, false
 * if memory ran out; the draft is then of no further use. */
bool rewrite_begin(rewriter *r);

/* Tries one change, and keeps it unless it adds more than `growth` lines. */
bool rewrite_step(rewriter *r, int growth);
