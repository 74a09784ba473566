/* The paper's classes of minimally unsatisfiable formulas, each defined by traits. */
#pragma once

#include <stdbool.h>

enum { HITTING = 1, REGULAR = 2, IRREDUCIBLE = 4, SATURATED = 8, ALL_TRAITS = 15 };

/* The first three nest in this order and can be generated. The numbers are stored on disk. */
typedef enum {
    CLASS_IUH,
    CLASS_RUH,
    CLASS_UH,
    CLASS_RISMU,
    CLASS_SISMU,
    CLASS_RSMU,
    CLASS_SSMU,
    CLASS_SMU,
    CLASS_MU,
    CLASS_COUNT
} formula_class;

/* Indexed by class, and ended by NULL. */
extern const char *const CLASS_NAMES[CLASS_COUNT + 1];

static inline bool class_is_generated(formula_class c) {
    return c <= CLASS_UH;
}

bool class_contains(formula_class c, unsigned traits);

/* The first class, in the order above, that contains a formula with these traits. */
formula_class class_narrowest(unsigned traits);
