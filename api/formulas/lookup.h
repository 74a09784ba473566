/* What is already known of a user's formula: by the catalog, or else by the published summary. */
#pragma once

#include "api/catalog.h"
#include "api/formulas/subject.h"

typedef struct {
    /* Its refutation is in the input's clause order, and has been checked against the input. Left
     * as it is if nothing is known. */
    verdict known;
    bool in_catalog;
    bool published;            /* `known` is the summary's, as the catalog has no exact hardness */
    unsigned complete_classes; /* bit c: the catalog has all of class c with the same n and m */
} lookup;

/* The subject must have been described. Fails if the catalog contradicts the summary. */
bool subject_look_up(const subject *s, store *catalog, const answer_settings *settings,
                     lookup *result, failure *why);
