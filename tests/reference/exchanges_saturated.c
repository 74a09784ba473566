/* A formula is saturated if it is unsatisfiable and each clause is the span of its own region: the
 * smallest cube around the assignments that falsify no other clause. */
#include <assert.h>
#include <stdlib.h>

#include "tests/reference/exchanges.h"

enum {
    WORD_VARIABLES = 6, /* those that vary within a word of a set of assignments */
    MOST_WORDS = 1 << (EXCHANGE_MAX_VARIABLES - WORD_VARIABLES),
    MOST_SPANS = 1 << 12
};

/* The places in a word where each of those variables is true. */
static const uint64_t WHERE_TRUE[WORD_VARIABLES] = {0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc,
                                                    0xf0f0f0f0f0f0f0f0, 0xff00ff00ff00ff00,
                                                    0xffff0000ffff0000, 0xffffffff00000000};

/* The span of no assignment. */
static const clause ALL_LITERALS = {UINT64_MAX, UINT64_MAX};

/* With fewer than six variables the one word repeats itself, which changes no span. */
typedef struct {
    uint64_t words[MOST_WORDS];
} points;

typedef struct {
    formula *f;
    int words;
    points cubes[EXCHANGE_MAX_CLAUSES];
    int first, second;  /* the clauses that are taken out */
    points open, alone; /* where none of the others is false, and where exactly one */
} board;

static void fill_cube(const board *b, clause c, points *cube) {
    uint64_t within = UINT64_MAX, neg = c.neg >> WORD_VARIABLES, pos = c.pos >> WORD_VARIABLES;
    for (uint64_t rest = clause_variables(c) & bits_below(WORD_VARIABLES); rest; rest &= rest - 1) {
        int v = lowest_bit(rest);
        within &= clause_negates(c, v) ? WHERE_TRUE[v] : ~WHERE_TRUE[v];
    }
    for (int w = 0; w < b->words; w++)
        cube->words[w] = ((uint64_t)w & (neg | pos)) == neg ? within : 0;
}

/* The span of the assignments that are in `in` and not in `out`. */
static clause span_of(const board *b, const points *in, const points *out) {
    uint64_t places = 0, ever_true = 0, ever_false = 0;
    for (int w = 0; w < b->words; w++) {
        uint64_t word = in->words[w] & ~out->words[w];
        places |= word;
        ever_true |= word ? (uint64_t)w << WORD_VARIABLES : 0;
        ever_false |= word ? ~(uint64_t)w << WORD_VARIABLES : 0;
    }
    for (int v = 0; v < WORD_VARIABLES; v++) {
        ever_true |= (uint64_t)((places & WHERE_TRUE[v]) != 0) << v;
        ever_false |= (uint64_t)((places & ~WHERE_TRUE[v]) != 0) << v;
    }
    uint64_t all = bits_below(b->f->n);
    return places ? (clause){.pos = all & ~ever_true, .neg = all & ~ever_false} : ALL_LITERALS;
}

static void take_out(board *b, int first, int second) {
    b->first = first;
    b->second = second;
    for (int w = 0; w < b->words; w++) {
        uint64_t some = 0, several = 0;
        for (int i = 0; i < b->f->m; i++)
            if (i != first && i != second) {
                several |= some & b->cubes[i].words[w];
                some |= b->cubes[i].words[w];
            }
        b->open.words[w] = ~some;
        b->alone.words[w] = some & ~several;
    }
}

static int add_span(clause *spans, int count, clause span) {
    for (int i = 0; i < count; i++)
        if (clause_equal(spans[i], span))
            return count;
    if (count == MOST_SPANS) /* far more than any level has needed */
        abort();
    spans[count] = span;
    return count + 1;
}

/* The spans of all that one cube can leave open. What a cube leaves is the union of what its
 * literals leave, and the span of a union has the literals that the spans have in common. */
static int list_spans(const board *b, const points literals[][2], clause *spans) {
    int count = 0;
    for (int v = 0; v < b->f->n; v++)
        for (int sign = 0; sign < 2; sign++) {
            clause span = span_of(b, &b->open, &literals[v][sign]);
            if (clause_equal(span, ALL_LITERALS))
                continue;
            int before = count;
            count = add_span(spans, count, span);
            for (int i = 0; count > before && i < before; i++)
                count = add_span(spans, count, clause_common(spans[i], span));
        }
    return count;
}

static bool others_stay_saturated(const board *b, const points *one, const points *other) {
    points shared;
    for (int w = 0; w < b->words; w++)
        shared.words[w] = ~b->alone.words[w] | one->words[w] | other->words[w];
    for (int i = 0; i < b->f->m; i++)
        if (i != b->first && i != b->second &&
            !clause_equal(span_of(b, &b->cubes[i], &shared), b->f->clauses[i]))
            return false;
    return true;
}

static bool has_every_variable(const formula *f) {
    uint64_t variables = 0;
    for (int i = 0; i < f->m; i++)
        variables |= clause_variables(f->clauses[i]);
    return variables == bits_below(f->n);
}

/* `one` is a listed span, so it and its partner are each the span of what the other leaves open.
 * The partner is listed too, and the pair is taken in only one of its orders. */
static void try_span(const board *b, clause one, exchange_visitor *visit, void *context) {
    clause *first = &b->f->clauses[b->first], *second = &b->f->clauses[b->second];
    const clause old_first = *first, old_second = *second;
    if (clause_equal(one, old_first) || clause_equal(one, old_second))
        return;
    points cube, partners_cube;
    fill_cube(b, one, &cube);
    clause partner = span_of(b, &b->open, &cube);
    bool in_order = one.pos != partner.pos ? one.pos < partner.pos : one.neg < partner.neg;
    if (!in_order || clause_equal(partner, ALL_LITERALS))
        return;
    fill_cube(b, partner, &partners_cube);
    if (!others_stay_saturated(b, &cube, &partners_cube))
        return;
    *first = one;
    *second = partner;
    if (has_every_variable(b->f))
        visit(context, b->f);
    *first = old_first;
    *second = old_second;
}

void exchanges_in_smu(formula *f, exchange_visitor *visit, void *context) {
    assert(f->n <= EXCHANGE_MAX_VARIABLES && f->m <= EXCHANGE_MAX_CLAUSES);
    board b = {.f = f, .words = f->n > WORD_VARIABLES ? 1 << (f->n - WORD_VARIABLES) : 1};
    points literals[EXCHANGE_MAX_VARIABLES][2] = {0};
    clause spans[MOST_SPANS];
    for (int v = 0; v < f->n; v++)
        for (int sign = 0; sign < 2; sign++)
            fill_cube(&b, clause_with((clause){0, 0}, v, sign), &literals[v][sign]);
    for (int i = 0; i < f->m; i++)
        fill_cube(&b, f->clauses[i], &b.cubes[i]);
    for (int second = 0; second < f->m; second++)
        for (int first = 0; first < second; first++) {
            take_out(&b, first, second);
            int count = list_spans(&b, (const points(*)[2])literals, spans);
            for (int i = 0; i < count; i++)
                try_span(&b, spans[i], visit, context);
        }
}
