/* The row generator: unsatisfiable hitting formulas (iuh, ruh or uh) with m clauses, for all n in
 * one search. docs/mathematics/generation.md has the method and its proofs.
 *
 * Its units and positions depend on the class and m alone: neither on n_set nor on the instruction
 * set. A unit that stands at some position has given, for each n that was wanted all along, every
 * formula before that position. */
#pragma once

#include "build/generator.h"
#include "build/rows/limits.h"

extern const generator ROW_GENERATOR;
