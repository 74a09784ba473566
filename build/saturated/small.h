/* Formulas with few clauses, compact enough to be listed by the million. */
#pragma once

#include "catalog/formula/formula.h"
#include "catalog/support/vector.h"

/* A minimally unsatisfiable formula has fewer variables than clauses. */
enum { SMALL_CLAUSES = 13, SMALL_VARIABLES = SMALL_CLAUSES - 1 };

/* Literal 2v is the variable v and literal 2v + 1 its negation. A set of literals without such a
 * pair is a clause, and also stands for the cube of the points that falsify it. */
typedef uint32_t literal_set;

/* Bit i stands for clause i. */
typedef uint32_t clause_set;

#define POSITIVE_LITERALS ((literal_set)0x55555555)

typedef struct {
    int n, m;
    literal_set clauses[SMALL_CLAUSES];
} small_formula;

/* An isomorphism class. */
typedef struct {
    small_formula form;
    uint32_t automorphisms;
    bool canonical; /* the form is known to be; labelling it takes longer than finding it */
} small_class;

typedef VECTOR(small_class) class_list;

static inline int negation(int literal) {
    return literal ^ 1;
}

static inline literal_set only_literal(int literal) {
    return (literal_set)1 << literal;
}

/* Both literals of each of the variables 0..n-1. */
static inline literal_set literals_below(int n) {
    return only_literal(2 * n) - 1;
}

/* The literals together with their negations. */
static inline literal_set both_signs(literal_set literals) {
    literal_set positive = (literals | literals >> 1) & POSITIVE_LITERALS;
    return positive | positive << 1;
}

/* What the canonical labelling says of the formula that it was given. */
typedef struct {
    int origin[SMALL_CLAUSES];      /* the index there of each canonical clause */
    uint8_t orbit[SMALL_VARIABLES]; /* the least variable in the orbit of each variable */
} small_labelling;

void small_expand(const small_formula *f, formula *large);

/* The class of f in canonical form. Each of its n variables must occur. `labelling` may be NULL. */
small_class small_classify(const small_formula *f, small_labelling *labelling);

/* A total order on formulas as written: by n, m and then clause by clause. */
int small_compare(const small_formula *f, const small_formula *g);

/* Sorts the classes by that order and drops those that repeat a form. */
void class_list_normalise(class_list *classes);

/* A seed is the formula that a regular one is grown from. */
enum { MAX_SEED_VARIABLES = 9 };
