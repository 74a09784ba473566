/* Clauses and formulas as plain values, and the properties that one look at them decides.
 *
 * A clause is also read as a subcube: the assignments that falsify it. A subclause is then a larger
 * cube, clashing clauses are disjoint cubes, and an unsatisfiable hitting formula is a partition.
 * Variables count from 0 here; names that users see are applied only when printing. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "catalog/support/bits.h"

enum { MAX_VARIABLES = 64, MAX_CLAUSES = 4096 };

/* Bit v of `pos` is the literal v, of `neg` its negation. Never both. */
typedef struct {
    uint64_t pos, neg;
} clause;

/* Each of the variables 0..n-1 occurs. Large, so that it needs no allocation: pass it by pointer
 * and copy it with formula_copy. */
typedef struct {
    int n, m;
    clause clauses[MAX_CLAUSES];
} formula;

/* The answer to a question that may be too costly to settle. */
typedef enum { NO, YES, UNKNOWN } truth;

/* Work that a costly test may still do, counted in clause visits so that results are repeatable. */
typedef struct {
    int64_t steps;
} budget;

static inline bool budget_spend(budget *b, int64_t steps) {
    b->steps -= steps;
    return b->steps >= 0;
}

static inline uint64_t clause_variables(clause c) {
    return c.pos | c.neg;
}

static inline int clause_size(clause c) {
    return count_bits(clause_variables(c));
}

static inline bool clause_equal(clause c, clause d) {
    return c.pos == d.pos && c.neg == d.neg;
}

/* Whether the variable v occurs negated in c. */
static inline bool clause_negates(clause c, int v) {
    return c.neg >> v & 1;
}

/* The assignments in a cube with this many free variables, modulo 2^64. */
static inline uint64_t cube_volume(int free_variables) {
    return bits_below(free_variables) + 1;
}

/* The clashing variables of two clauses. */
static inline uint64_t clause_clash(clause c, clause d) {
    return (c.pos & d.neg) | (c.neg & d.pos);
}

/* Whether c is a subclause of d, that is, whether the cube c contains the cube d. */
static inline bool clause_subsumes(clause c, clause d) {
    return !((c.pos & ~d.pos) | (c.neg & ~d.neg));
}

/* The common literals: the smallest cube that contains both. */
static inline clause clause_common(clause c, clause d) {
    return (clause){c.pos & d.pos, c.neg & d.neg};
}

/* c with one more literal on the variable v. */
static inline clause clause_with(clause c, int v, bool negative) {
    return negative ? (clause){c.pos, c.neg | bit_at(v)} : (clause){c.pos | bit_at(v), c.neg};
}

/* The resolvent of two clauses that clash on exactly one variable. */
static inline clause clause_resolve(clause c, clause d) {
    uint64_t pivot = clause_clash(c, d);
    return (clause){(c.pos | d.pos) & ~pivot, (c.neg | d.neg) & ~pivot};
}

static inline int formula_deficiency(const formula *f) {
    return f->m - f->n;
}

void formula_copy(formula *to, const formula *from);

/* Whether they have the same clauses in the same order. */
bool formula_equal(const formula *f, const formula *g);

/* Sets n, renumbering the variables that occur in their order. Returns their old numbers. */
uint64_t formula_compact(formula *f);

/* Removes clauses that repeat an earlier one, and returns how many. */
int formula_drop_repeats(formula *f);

/* The number of literal occurrences. */
int formula_literals(const formula *f);

/* Whether all clauses clash pairwise. If not, `pair` (unless NULL) gets the first two that fail. */
bool formula_is_hitting(const formula *f, int pair[2]);

/* Iwama's closed form: the cubes of a hitting formula are disjoint, so its models are all the
 * assignments less the sum of their volumes. f has at least one clause. */
uint64_t hitting_model_count(const formula *f);

/* The variables with a literal that occurs exactly once. A formula without any is regular. */
uint64_t formula_singular_variables(const formula *f);

/* DP-reduction: each clause with the opposite of `literal` gives way to its resolvents on it, and
 * the clauses with `literal` go. n is left alone. False if the result has too many clauses. */
bool formula_eliminate(formula *f, clause literal);

/* Applies singular DP-reduction, lowest variable first, until f is regular. The remaining
 * variables keep their numbers, and n is left alone: call formula_compact to renumber. */
void formula_reduce_singular(formula *f);
