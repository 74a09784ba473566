/* The generator of saturated minimally unsatisfiable formulas, for the classes rsmu, ssmu and smu.
 * docs/mathematics/saturated.md has the method and its proofs. */
#pragma once

#include "build/generator.h"

enum { SATURATED_MAX_CLAUSES = 13 };

/* Takes one n at a time. A cell may have no units. */
extern const generator SATURATED_GENERATOR;
