#include "catalog/formula/classes.h"

#include <stddef.h>

const char *const CLASS_NAMES[CLASS_COUNT + 1] = {"iuh",  "ruh",  "uh",  "rismu", "sismu",
                                                  "rsmu", "ssmu", "smu", "mu",    NULL};

static const struct {
    unsigned required, excluded;
} DEFINITIONS[CLASS_COUNT] = {
    [CLASS_IUH] = {HITTING | REGULAR | IRREDUCIBLE, 0},
    [CLASS_RUH] = {HITTING | REGULAR, 0},
    [CLASS_UH] = {HITTING, 0},
    [CLASS_RISMU] = {SATURATED | REGULAR | IRREDUCIBLE, 0},
    [CLASS_SISMU] = {SATURATED | IRREDUCIBLE, REGULAR},
    [CLASS_RSMU] = {SATURATED | REGULAR, 0},
    [CLASS_SSMU] = {SATURATED, REGULAR},
    [CLASS_SMU] = {SATURATED, 0},
    [CLASS_MU] = {0, 0},
};

bool class_contains(formula_class c, unsigned traits) {
    return (traits & (DEFINITIONS[c].required | DEFINITIONS[c].excluded)) ==
           DEFINITIONS[c].required;
}

formula_class class_narrowest(unsigned traits) {
    formula_class c = CLASS_IUH;
    while (!class_contains(c, traits))
        c++;
    return c;
}
