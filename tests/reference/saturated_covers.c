/* Covers the first uncovered point in every way, as long as each clause is the span of the points
 * that it alone covers. The only symmetry used is to start with a shortest clause, made positive
 * and on the first variables. */
#include "tests/reference/saturated_covers.h"

#include <assert.h>

enum { MOST_VARIABLES = 6, CUBES = 729 };

typedef struct {
    clause literals;
    uint64_t points;
} cube;

typedef struct {
    uint64_t ones[MOST_VARIABLES], everything; /* ones[v]: the points at which v is true */
    cube chosen[1 << MOST_VARIABLES];
    formula f;
    void (*found)(void *context, const formula *f);
    void *context;
} cover_search;

static bool is_span_of(const cover_search *s, const cube *c, uint64_t points) {
    uint64_t inside = c->points & points;
    for (int v = 0; v < s->f.n; v++)
        if (!(clause_variables(c->literals) >> v & 1) &&
            (!(inside & s->ones[v]) || !(inside & ~s->ones[v])))
            return false;
    return inside != 0;
}

static void report(cover_search *s) {
    uint64_t used = 0;
    for (int i = 0; i < s->f.m; i++) {
        s->f.clauses[i] = s->chosen[i].literals;
        used |= clause_variables(s->f.clauses[i]);
    }
    if (used == bits_below(s->f.n))
        s->found(s->context, &s->f);
}

/* Adds the cube `next` to the `placed` ones, and goes on with those of the candidates that fit. */
static void place(cover_search *s, int placed, cube next, uint64_t once, uint64_t twice,
                  const cube *candidates, int count) {
    s->chosen[placed++] = next;
    twice |= once & next.points;
    once |= next.points;
    uint64_t open = s->everything & ~once;
    if (!open || placed == s->f.m) {
        if (!open && placed == s->f.m)
            report(s);
        return;
    }
    cube fitting[CUBES];
    int left = 0;
    for (int k = 0; k < count; k++) {
        bool fits = (placed + 1 < s->f.m || !(open & ~candidates[k].points)) &&
                    is_span_of(s, &candidates[k], open);
        for (int i = 0; fits && i < placed; i++)
            fits = is_span_of(s, &s->chosen[i], ~twice & ~candidates[k].points);
        if (fits)
            fitting[left++] = candidates[k];
    }
    for (int k = left; k-- > 0;) {
        cube through = fitting[k];
        if (through.points >> lowest_bit(open) & 1) {
            fitting[k] = fitting[--left];
            place(s, placed, through, once, twice, fitting, left);
        }
    }
}

static cube cube_of(const cover_search *s, clause c) {
    uint64_t points = s->everything;
    for (int v = 0; v < s->f.n; v++) {
        points &= c.pos >> v & 1 ? ~s->ones[v] : UINT64_MAX;
        points &= c.neg >> v & 1 ? s->ones[v] : UINT64_MAX;
    }
    return (cube){c, points};
}

void plain_saturated_formulas(int n, int m, void (*found)(void *context, const formula *f),
                              void *context) {
    assert(n <= MOST_VARIABLES);
    cover_search s = {.everything = bits_below(1 << n),
                      .f = {.n = n, .m = m},
                      .found = found,
                      .context = context};
    for (int v = 0; v < n; v++)
        for (int point = 0; point < 1 << n; point++)
            s.ones[v] |= (uint64_t)(point >> v & 1) << point;
    for (int shortest = 0; shortest <= n; shortest++) {
        cube candidates[CUBES];
        int count = 0;
        for (uint64_t pos = 0; pos < bit_at(n); pos++)
            for (uint64_t neg = 0; neg < bit_at(n); neg++)
                if (!(pos & neg) && count_bits(pos | neg) >= shortest)
                    candidates[count++] = cube_of(&s, (clause){pos, neg});
        place(&s, 0, cube_of(&s, (clause){bits_below(shortest), 0}), 0, 0, candidates, count);
    }
}
