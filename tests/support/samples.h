/* Seeded randomness and formulas to test with. */
#pragma once

#include "build/rows/row_generator.h"
#include "catalog/support/buffer.h"
#include "catalog/support/vector.h"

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

/* Runs all units of a level, without a pause. */
void run_generator(const generator *g, generator_level level, simd_level simd,
                   const generator_sink *sink);

/* Calls `found` for every formula that the row generator gives for a level. */
void enumerate(formula_class class, int m, uint32_t n_set, simd_level simd,
               void (*found)(void *context, const formula *f, bool irreducible), void *context);

/* Ids, each in a slot of its own so that they sort. */
typedef struct {
    char text[72];
} id_slot;

id_slot id_of(const formula *f);
id_slot id_of_canonical(const formula *canonical);
int compare_id_slots(const void *a, const void *b);

typedef VECTOR(id_slot) id_list;

/* For a generator_sink: appends the id to the id_list `ids`. */
void collect_id(void *ids, const formula *f, unsigned traits);

/* The sorted ids that a generator gives for a level, repeats included. */
id_list generated_ids(const generator *g, generator_level level, simd_level simd);

/* Those of the row generator. */
id_list ids_of_level(formula_class class, int m, variable_counts n_set);

void formula_from_id(formula *f, const id_slot *id);
