#include "hardness/sat/encoding.h"

#include <limits.h>
#include <stdlib.h>
#include <sys/resource.h>

#include "catalog/formula/canonical.h"
#include "catalog/formula/factors.h"
#include "catalog/formula/minimal.h"

/* Constants stand where a literal may, and are simplified away. */
enum { TRUE_LITERAL = INT_MAX, FALSE_LITERAL = -INT_MAX };
enum { LATER, EARLIER }; /* a resolvent's two premises */

enum { MAX_LENGTH = 1000, MAX_QUERY_CLAUSES = 5000000, SOLVER_BYTES_PER_CLAUSE = 400 };

/* Slots 0..m-1 hold the axioms and slots m..s-1 the resolvents. Literal l is variable l / 2,
 * negated if l is odd. Each `first_` is the start of a block of SAT variables. */
typedef struct {
    encoding *e;
    const formula *f;
    int m, s, literals;
    int first_holds, first_from_on, first_reused;
    int pending[MAX_LENGTH + 2 * MAX_VARIABLES], pending_count;
} encoder;

static int fresh(const encoder *c, int count) {
    c->e->variables += count;
    return c->e->variables - count + 1;
}

static void push(encoder *c, int literal) {
    if (literal != FALSE_LITERAL)
        c->pending[c->pending_count++] = literal;
}

static void end_clause(encoder *c) {
    bool satisfied = false;
    for (int k = 0; k < c->pending_count; k++)
        satisfied |= c->pending[k] == TRUE_LITERAL;
    c->pending[c->pending_count++] = 0;
    if (!satisfied) {
        buffer_add(&c->e->literals, c->pending, (size_t)c->pending_count * sizeof(int));
        c->e->clause_count++;
    }
    c->pending_count = 0;
}

static void add_clause(encoder *c, const int *literals) {
    for (; *literals; literals++)
        push(c, *literals);
    end_clause(c);
}

#define CLAUSE(c, ...) add_clause(c, (const int[]){__VA_ARGS__, 0})

static int premise_variable(const encoding *e, int which, int i, int j) {
    return e->first_premise + j * (j - 1) - e->m * (e->m - 1) + 2 * i + which;
}

/* Slot i is the later or the earlier premise of slot j. Together they are the paper's arc[i,j]. */
static int premise(const encoder *c, int which, int i, int j) {
    return premise_variable(c->e, which, i, j);
}

/* That premise of slot j is slot i or one after it. */
static int from_on(const encoder *c, int which, int i, int j) {
    return i >= j ? FALSE_LITERAL
                  : premise(c, which, i, j) - c->e->first_premise + c->first_from_on;
}

/* The paper's pos[j,v] and neg[j,v]. */
static int holds(const encoder *c, int j, int l) {
    if (j >= c->m)
        return c->first_holds + (j - c->m) * c->literals + l;
    clause axiom = c->f->clauses[j];
    return (l & 1 ? axiom.neg : axiom.pos) >> l / 2 & 1 ? TRUE_LITERAL : FALSE_LITERAL;
}

/* A shorter refutation leaves the first resolvent slots idle. */
static int idle(const encoder *c, int j) {
    return j < c->m || j - c->m >= c->s - hardness_floor(c->m) ? FALSE_LITERAL
                                                               : c->e->first_idle + j - c->m;
}

static void choose_premises(encoder *c, int j) {
    for (int which = LATER; which <= EARLIER; which++) {
        CLAUSE(c, idle(c, j), from_on(c, which, 0, j));
        CLAUSE(c, -idle(c, j), -from_on(c, which, 0, j));
        for (int i = 0; i < j; i++) {
            int is = premise(c, which, i, j), here = from_on(c, which, i, j);
            int beyond = from_on(c, which, i + 1, j);
            CLAUSE(c, -beyond, here);
            CLAUSE(c, -is, here);
            CLAUSE(c, -is, -beyond);
            CLAUSE(c, -here, beyond, is);
            CLAUSE(c, -is, -idle(c, i));
            if (which == EARLIER)
                CLAUSE(c, -here, from_on(c, LATER, i + 1, j));
        }
    }
    CLAUSE(c, -idle(c, j), j > c->m ? idle(c, j - 1) : TRUE_LITERAL);
}

static void resolve(encoder *c, int j) {
    int in[2] = {fresh(c, c->literals), fresh(c, c->literals)}, pivot = fresh(c, c->f->n);
    for (int which = LATER; which <= EARLIER; which++)
        for (int i = 0; i < j; i++)
            for (int l = 0; l < c->literals; l++) {
                CLAUSE(c, -premise(c, which, i, j), -holds(c, i, l), in[which] + l);
                CLAUSE(c, -premise(c, which, i, j), holds(c, i, l), -(in[which] + l));
            }
    for (int l = 0; l < c->literals; l++) {
        int on = pivot + l / 2, kept = holds(c, j, l), a = in[LATER] + l, b = in[EARLIER] + l;
        CLAUSE(c, -on, a, b);
        CLAUSE(c, -on, -kept);
        CLAUSE(c, -a, on, kept);
        CLAUSE(c, -b, on, kept);
        CLAUSE(c, -kept, a, b);
        CLAUSE(c, -a, -(in[EARLIER] + (l ^ 1)), on);
        if (l & 1) {
            CLAUSE(c, -kept, -holds(c, j, l ^ 1));
            CLAUSE(c, -a, -(a - 1));
            CLAUSE(c, -b, -(b - 1));
        }
    }
    for (int v = 0; v < c->f->n; v++)
        for (int w = 0; w < v; w++)
            CLAUSE(c, -(pivot + v), -(pivot + w));
    for (int v = 0; v < c->f->n; v++)
        push(c, pivot + v);
    end_clause(c);
}

/* No resolvent of a shortest refutation contains an axiom. */
static void forbid_subsumed(encoder *c, int j) {
    for (int i = 0; i < c->m; i++) {
        for (int l = 0; l < c->literals; l++)
            if (holds(c, i, l) == TRUE_LITERAL)
                push(c, -holds(c, j, l));
        push(c, idle(c, j));
        end_clause(c);
    }
}

/* One topological order of each graph: pairs of premises rise from slot j to the next. */
static void order_slots(encoder *c, int j) {
    int tie = fresh(c, 1);
    for (int i = 0; i < j; i++) {
        CLAUSE(c, -from_on(c, LATER, i, j), from_on(c, LATER, i, j + 1));
        CLAUSE(c, -from_on(c, LATER, i, j), from_on(c, LATER, i + 1, j + 1), tie);
        CLAUSE(c, -tie, -from_on(c, EARLIER, i, j), from_on(c, EARLIER, i + 1, j + 1));
    }
}

/* A sequential counter: at_least[k] says that more than k of the inputs so far are true. */
static void count_one(encoder *c, int *at_least, int bound, int input) {
    int next = bound ? fresh(c, bound) : 0;
    CLAUSE(c, -input, bound ? -at_least[bound - 1] : FALSE_LITERAL);
    for (int k = bound; k-- > 0;) {
        CLAUSE(c, -at_least[k], next + k);
        CLAUSE(c, -input, k ? -at_least[k - 1] : FALSE_LITERAL, next + k);
        at_least[k] = next + k;
    }
}

/* Every slot but the last is used, and idle slots and further uses number at most s - 2m + 1. */
static void count_uses(encoder *c) {
    int bound = c->s - hardness_floor(c->m), at_least[MAX_LENGTH];
    for (int k = 0; k < MAX_LENGTH; k++)
        at_least[k] = FALSE_LITERAL;
    int used = fresh(c, c->s * c->s), again = fresh(c, c->s * c->s);
    for (int j = c->m; j < c->s; j++) {
        int repeats = fresh(c, 2);
        for (int i = 0; i < j; i++) {
            int now = used + i * c->s + j, twice = again + i * c->s + j;
            int before = j == c->m || j == i + 1 ? FALSE_LITERAL : now - 1;
            int later = premise(c, LATER, i, j), earlier = premise(c, EARLIER, i, j);
            CLAUSE(c, -before, now);
            CLAUSE(c, -later, now);
            CLAUSE(c, -earlier, now);
            CLAUSE(c, -now, before, later, earlier);
            CLAUSE(c, -before, -later, repeats + LATER);
            CLAUSE(c, -before, -earlier, repeats + EARLIER);
            CLAUSE(c, -twice, before);
            CLAUSE(c, -twice, later, earlier);
        }
        count_one(c, at_least, bound, repeats + LATER);
        count_one(c, at_least, bound, repeats + EARLIER);
        if (idle(c, j) != FALSE_LITERAL)
            count_one(c, at_least, bound, idle(c, j));
    }
    for (int i = 0; i < c->s - 1; i++)
        CLAUSE(c, idle(c, i), used + i * c->s + c->s - 1);
    for (int i = 0; i < c->m; i++) {
        push(c, -(c->first_reused + i));
        for (int j = c->m; j < c->s; j++)
            push(c, again + i * c->s + j);
        end_clause(c);
    }
}

/* The paper's clause reuse: of two axioms that are resolved together, one is used again. */
static void require_reuse(encoder *c) {
    for (int i = 0; i < c->m; i++)
        for (int k = 0; k < i; k++) {
            if (count_bits(clause_clash(c->f->clauses[i], c->f->clauses[k])) != 1)
                continue;
            for (int j = c->m; j < c->s; j++)
                CLAUSE(c, -premise(c, LATER, i, j), -premise(c, EARLIER, k, j), c->first_reused + i,
                       c->first_reused + k);
        }
}

/* The refutation ends in v, not v and the empty clause, for a representative v. */
static void fix_last_step(encoder *c, uint64_t representatives) {
    int last = c->s - 1;
    CLAUSE(c, premise(c, LATER, last - 1, last));
    CLAUSE(c, premise(c, EARLIER, last - 2, last));
    CLAUSE(c, -premise(c, LATER, last - 2, last - 1));
    for (int v = 0; v < c->f->n; v++) {
        CLAUSE(c, -holds(c, last - 1, 2 * v));
        CLAUSE(c, -holds(c, last - 2, 2 * v + 1));
        if (!(representatives >> v & 1))
            CLAUSE(c, -holds(c, last - 2, 2 * v));
    }
}

static void encode(encoder *c, const assumptions *known) {
    int m = c->m, s = c->s, premises = s * (s - 1) - m * (m - 1);
    bool has_unit = false;
    for (int i = 0; i < m; i++)
        has_unit |= clause_size(c->f->clauses[i]) == 1;
    c->first_holds = fresh(c, (s - m) * c->literals);
    c->e->first_premise = fresh(c, premises);
    c->first_from_on = fresh(c, premises);
    c->e->first_idle = s > hardness_floor(m) ? fresh(c, s - hardness_floor(m)) : 0;
    c->first_reused = fresh(c, m);
    for (int j = m; j < s; j++) {
        choose_premises(c, j);
        resolve(c, j);
        forbid_subsumed(c, j);
        if (j + 1 < (has_unit ? s : s - 3))
            order_slots(c, j);
    }
    for (int l = 0; l < c->literals; l++)
        CLAUSE(c, -holds(c, s - 1, l));
    count_uses(c);
    if (known->strongly_irreducible && m > 2)
        require_reuse(c);
    if (!has_unit)
        fix_last_step(c, known->representatives);
}

/* CaDiCaL aborts when memory runs out, so a query must fit under a cap with room to spare. */
static bool is_affordable(const formula *f, int length) {
    int64_t slots = length - f->m, pairs = slots * (length + f->m) / 2;
    int64_t clauses = pairs * (8 * f->n + 24) + slots * (f->n * f->n + 6 * slots);
    struct rlimit cap;
    return length <= MAX_LENGTH && clauses <= MAX_QUERY_CLAUSES &&
           (getrlimit(RLIMIT_AS, &cap) ||
            (rlim_t)clauses * SOLVER_BYTES_PER_CLAUSE < cap.rlim_cur / 2);
}

bool encoding_make(encoding *e, const formula *f, const assumptions *known, int length,
                   failure *why) {
    *e = (encoding){.m = f->m, .length = length};
    encoder c = {.e = e, .f = f, .m = f->m, .s = length, .literals = 2 * f->n};
    if (length < hardness_floor(f->m) || f->m == 1) { /* the answer needs no search */
        int x = fresh(&c, 1);
        CLAUSE(&c, x);
        CLAUSE(&c, length < hardness_floor(f->m) ? -x : TRUE_LITERAL);
        e->length = f->m;
    } else if (is_affordable(f, length)) {
        encode(&c, known);
    } else {
        return refuse(why,
                      "the query for length %d is past the limit of %d million clauses, or "
                      "of the memory at hand",
                      length, MAX_QUERY_CLAUSES / 1000000);
    }
    return !e->literals.failed || out_of_memory(why);
}

void encoding_free(encoding *e) {
    buffer_free(&e->literals);
}

assumptions encoding_assumptions(const formula *f) {
    assumptions known = {formula_is_strongly_irreducible(f, &QUESTION_BUDGET) == YES, 0};
    formula canonical;
    symmetry group;
    bool have_orbits = formula_canonical(f, &canonical, &group, NULL);
    for (int v = 0; v < f->n; v++)
        known.representatives |= bit_at(have_orbits ? group.orbit[v] : v);
    return known;
}

void encoding_read(const encoding *e, bool (*is_true)(void *solver, int variable), void *solver,
                   refutation *proof) {
    int lines[MAX_LENGTH] = {0}; /* of each slot, with the idle ones left out */
    proof->axioms = e->m;
    proof->count = 0;
    for (int j = 0; j < e->length; j++) {
        int chosen[2] = {-1, -1};
        for (int which = LATER; j >= e->m && which <= EARLIER; which++)
            for (int i = 0; i < j; i++)
                if (is_true(solver, premise_variable(e, which, i, j)))
                    chosen[which] = lines[i];
        lines[j] = chosen[LATER] < 0 ? j : refutation_add(proof, chosen[LATER], chosen[EARLIER]);
    }
}
