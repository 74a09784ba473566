/* The cover generator: unsatisfiable hitting formulas (iuh, ruh or uh) with few variables and any
 * number of clauses, one n at a time. docs/mathematics/generation.md has the method and its proofs.
 *
 * Its units and positions depend on n and m alone. */
#pragma once

#include "build/cover/limits.h"
#include "build/generator.h"

extern const generator COVER_GENERATOR;
