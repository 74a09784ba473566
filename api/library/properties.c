/* The fields of a user's formula, each computed alone, since some take seconds. */
#include <errno.h>
#include <stdlib.h>

#include "api/library/formula.h"
#include "api/library/session.h"
#include "catalog/formats/formulas/print.h"
#include "catalog/formula/canonical.h"
#include "catalog/formula/factors.h"
#include "catalog/formula/id.h"
#include "catalog/formula/measures.h"
#include "catalog/formula/minimal.h"
#include "catalog/store/record.h"
#include "catalog/support/words.h"

typedef enum {
    OF_ID,
    OF_N,
    OF_M,
    OF_DEFICIENCY,
    OF_LITERALS,
    OF_CLAUSES,
    OF_AUT,
    OF_COPIES,
    OF_HITTING,
    OF_REGULAR,
    OF_IRREDUCIBLE,
    OF_SATISFIABLE,
    OF_MINIMAL,
    OF_SATURATED,
    OF_CLASS,
    OF_WIDTH,
    OF_MIN_WIDTH,
    OF_POINTS,
    OF_MIN_DEGREE,
    OF_DEPTH,
    PROPERTY_COUNT
} property;

/* In the order of `property`. */
static const char *const PROPERTY_NAMES[PROPERTY_COUNT + 1] = {"id",
                                                               "n",
                                                               "m",
                                                               "deficiency",
                                                               "literals",
                                                               "clauses",
                                                               "aut",
                                                               "copies",
                                                               "hitting",
                                                               "regular",
                                                               "irreducible",
                                                               "satisfiable",
                                                               "minimally_unsatisfiable",
                                                               "saturated",
                                                               "class",
                                                               "width",
                                                               "min_width",
                                                               "points",
                                                               "min_degree",
                                                               "depth",
                                                               NULL};

static const hitcat_value NO_VALUE = {.kind = HITCAT_UNKNOWN};

static hitcat_value number(int64_t value) {
    return (hitcat_value){.kind = HITCAT_INTEGER, .integer = value};
}

static hitcat_value boolean(bool value) {
    return (hitcat_value){.kind = HITCAT_BOOLEAN, .integer = value};
}

static hitcat_value if_decided(truth value) {
    return value == UNKNOWN ? NO_VALUE : boolean(value == YES);
}

static hitcat_value printed(hitcat_kind kind, buffer *text) {
    return (hitcat_value){.kind = kind, .text = buffer_string(text)};
}

static hitcat_value from_labelling(const formula *f, property which, buffer *text) {
    formula canonical;
    symmetry symmetries;
    if ((which == OF_COPIES && f->n > CATALOG_MAX_VARIABLES) ||
        !formula_canonical(f, &canonical, &symmetries, NULL))
        return NO_VALUE;
    if (which == OF_COPIES)
        return number((int64_t)isomorphic_copies(f->n, symmetry_order(&symmetries)));
    if (which == OF_ID) {
        id_print(text, &canonical);
        return printed(HITCAT_TEXT, text);
    }
    symmetry_print_order(text, &symmetries);
    const char *digits = buffer_string(text);
    errno = 0;
    int64_t order = strtoll(digits, NULL, 10);
    return errno ? printed(HITCAT_JSON, text) : number(order);
}

static hitcat_value from_minimality(const formula *f, property which) {
    minimality kind = formula_minimality(f, &QUESTION_BUDGET);
    if (which == OF_SATISFIABLE)
        return kind.unsatisfiable == UNKNOWN ? NO_VALUE : boolean(kind.unsatisfiable == NO);
    if (which == OF_MINIMAL)
        return if_decided(kind.minimal);
    if (which == OF_SATURATED)
        return if_decided(kind.minimal == YES ? formula_is_saturated(f, &QUESTION_BUDGET)
                                              : kind.minimal);
    if (which == OF_DEPTH)
        return kind.unsatisfiable == YES && f->n <= DEPTH_MAX_VARIABLES && f->m <= DEPTH_MAX_CLAUSES
                   ? number(formula_depth(f))
                   : NO_VALUE;
    unsigned traits;
    failure too_costly;
    if (kind.minimal != YES || !formula_traits(f, &traits, &too_costly))
        return NO_VALUE;
    return (hitcat_value){.kind = HITCAT_TEXT, .text = CLASS_NAMES[class_narrowest(traits)]};
}

static hitcat_value compute(const input *in, property which, buffer *text) {
    const formula *f = &in->formula;
    switch (which) {
    case OF_ID:
    case OF_AUT:
    case OF_COPIES:
        return from_labelling(f, which, text);
    case OF_N:
        return number(f->n);
    case OF_M:
        return number(f->m);
    case OF_DEFICIENCY:
        return number(formula_deficiency(f));
    case OF_LITERALS:
        return number(formula_literals(f));
    case OF_CLAUSES:
        print_json_clauses(text, f, in->names);
        return printed(HITCAT_JSON, text);
    case OF_HITTING:
        return boolean(formula_is_hitting(f, NULL));
    case OF_REGULAR:
        return boolean(!formula_singular_variables(f));
    case OF_IRREDUCIBLE:
        return if_decided(formula_is_irreducible(f, &QUESTION_BUDGET));
    case OF_WIDTH:
        return number(formula_width(f));
    case OF_MIN_WIDTH:
        return number(formula_min_width(f));
    case OF_POINTS:
        return number(formula_points(f));
    case OF_MIN_DEGREE:
        return number(formula_min_degree(f));
    default:
        return from_minimality(f, which);
    }
}

static CALL_BODY bool find_field(const hitcat_formula *user_formula, const char *name, buffer *text,
                                 hitcat_value *value, failure *why) {
    input in;
    int which;
    if (!choose_word(PROPERTY_NAMES, name, "field", &which, why))
        return false;
    formula_handle_unpack_set(user_formula, &in);
    hitcat_value found = compute(&in, (property)which, text);
    if (text->failed || (which == OF_DEPTH && found.integer < 0))
        return out_of_memory(why);
    *value = found;
    return true;
}

hitcat_status hitcat_formula_field(hitcat_session *session, const hitcat_formula *user_formula,
                                   const char *name, hitcat_value *value) {
    if (value)
        *value = NO_VALUE;
    if (!call_begin(session))
        return HITCAT_INVALID;
    return call_end(session,
                    call_check(session, user_formula && name && value) &&
                        find_field(user_formula, name, &session->text, value, &session->why));
}
