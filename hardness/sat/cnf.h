/* A CNF under construction, for CaDiCaL or for a DIMACS file. Variables count from 1. */
#pragma once

#include <limits.h>

#include "catalog/support/vector.h"

/* Constants stand where a literal may, and are simplified away. */
enum { TRUE_LITERAL = INT_MAX, FALSE_LITERAL = -INT_MAX };

typedef VECTOR(int) literal_list;

/* Zero-initialise it. If memory ran out, `literals.failed` says so. */
typedef struct {
    int variables, clause_count;
    literal_list literals; /* a 0 after each clause */
    size_t clause_start;   /* of the unfinished clause */
    bool satisfied;        /* whether that has TRUE_LITERAL */
} cnf;

void cnf_free(cnf *q);

/* Returns the first of `count` new variables. */
int cnf_new_variables(cnf *q, int count);

/* Adds a literal to the unfinished clause, and finishes that. */
void cnf_push(cnf *q, int literal);
void cnf_end_clause(cnf *q);

/* Adds a clause of literals that end in 0. The macro takes the literals themselves. */
void cnf_add_clause(cnf *q, const int *literals);
#define CNF_CLAUSE(q, ...) cnf_add_clause(q, (const int[]){__VA_ARGS__, 0})

/* One step of a sequential counter that allows at most `bound` true inputs. more_than[k] is forced
 * true when more than k of the inputs so far are; before the first input it is FALSE_LITERAL. */
void cnf_count_input(cnf *q, int *more_than, int bound, int input);
