/* All that can be said of any CNF at once: its structure, and its hardness if the catalog or the
 * published summary has that, or if it takes a moment to compute. */
#pragma once

#include "api/formulas/lookup.h"
#include "query/render/show.h"

/* Large, and its parts point to each other. Zero-initialise it, and fill in `subject.input`. */
typedef struct {
    subject subject;
    structure structure;
    lookup lookup;
    buffer absence;
    show_report report;
} shown_formula;

/* Drops repeated clauses from the input, with a warning through the monitor. Release with show_free
 * in any case. */
bool show_formula(shown_formula *s, store *catalog, const answer_settings *settings, failure *why);
void show_free(shown_formula *s);
