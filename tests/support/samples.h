/* Seeded randomness and formulas to test with. */
#pragma once

#include "build/rows/enumerator.h"

/* The number of rounds of a random test: `usual` times $HITCAT_TEST_SCALE. */
int rounds(int usual);

/* Whether the tests that take minutes were asked for, by $HITCAT_TEST_LONG. */
bool long_tests(void);

void random_seed(uint64_t seed);
int random_below(int bound);

/* From cubes such as "01* *01". */
void formula_from_cubes(formula *f, const char *cubes);

/* Distinct clauses on at most n variables, each literal present with the given chance. */
void random_formula(formula *f, int n, int m, int percent);

/* A minimally unsatisfiable formula with at most n variables and between `least` and `most`
 * clauses. */
void random_minimal(formula *f, int n, int least, int most);

/* Renames and flips the variables and reorders the clauses. */
void scramble(formula *f);

/* Calls `found` for every formula of a level. */
void enumerate(formula_class class, int m, uint32_t n_set, simd_level simd,
               void (*found)(void *context, const formula *f, bool irreducible), void *context);

/* Ids, each in a slot of its own so that they sort. */
typedef struct {
    char text[72];
} id_slot;

id_slot id_of(const formula *f);
int compare_id_slots(const void *a, const void *b);

/* For `enumerate`: appends the id to the buffer `ids`. */
void keep_id(void *ids, const formula *f, bool irreducible);

/* The sorted ids of a level, repeats included. */
buffer level_ids(formula_class class, int m, uint32_t n_set, simd_level simd);
void formula_from_id(formula *f, const id_slot *id);
