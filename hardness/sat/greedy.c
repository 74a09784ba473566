#include "hardness/sat/greedy.h"

#include <string.h>

typedef struct {
    refutation *proof;
    budget work;
    clause lines[MAX_LINES];
} builder;

/* Lines of the refutation that can serve as premises. */
typedef struct {
    int count;
    uint16_t items[MAX_CLAUSES];
} stock;

static int add_resolvent(builder *b, int left, int right) {
    int line = refutation_add(b->proof, left, right);
    if (line >= 0)
        b->lines[line] = clause_resolve(b->lines[left], b->lines[right]);
    return line;
}

/* A variable with one occurrence of each sign is resolved at no cost. That alone refutes any
 * formula of deficiency 1 at the floor. */
static bool resolve_lone_pair(builder *b, stock *s, int v) {
    int at[2] = {0, 0}, found = 0;
    for (int k = 0; k < s->count && found <= 2; k++)
        if (clause_variables(b->lines[s->items[k]]) & bit_at(v))
            at[found++ & 1] = k;
    int left = s->items[at[0]], right = s->items[at[1]];
    if (found != 2 || clause_clash(b->lines[left], b->lines[right]) != bit_at(v))
        return false;
    s->items[at[0]] = (uint16_t)add_resolvent(b, left, right);
    s->items[at[1]] = s->items[--s->count];
    return true;
}

/* Returns a line that holds a subclause of the cube, or -1. Splitting on the most frequent variable
 * leaves the fewest clauses to be used on both sides. */
static int derive(builder *b, const stock *from, clause cube) {
    if (!budget_spend(&b->work, refutation_length(b->proof)))
        return -1;
    for (int line = 0; line < refutation_length(b->proof); line++)
        if (clause_subsumes(b->lines[line], cube))
            return line;
    stock meeting;
    int occurrences[MAX_VARIABLES] = {0}, v = 0, halves[2];
    meeting.count = 0;
    for (int k = 0; k < from->count; k++) {
        clause c = b->lines[from->items[k]];
        if (clause_clash(c, cube))
            continue;
        meeting.items[meeting.count++] = from->items[k];
        for (uint64_t rest = clause_variables(c) & ~clause_variables(cube); rest; rest &= rest - 1)
            v = ++occurrences[lowest_bit(rest)] > occurrences[v] ? lowest_bit(rest) : v;
    }
    for (int side = 0; side < 2; side++) {
        halves[side] = meeting.count ? derive(b, &meeting, clause_with(cube, v, side)) : -1;
        if (halves[side] < 0 || !(clause_variables(b->lines[halves[side]]) & bit_at(v)))
            return halves[side];
    }
    return add_resolvent(b, halves[0], halves[1]);
}

bool greedy_refutation(const formula *f, refutation *proof) {
    builder b = {proof, {200000000}, {{0, 0}}};
    stock s = {0, {0}};
    proof->axioms = f->m;
    proof->count = 0;
    memcpy(b.lines, f->clauses, (size_t)f->m * sizeof(clause));
    for (; s.count < f->m; s.count++)
        s.items[s.count] = (uint16_t)s.count;
    for (int v = 0; v < f->n;)
        v = resolve_lone_pair(&b, &s, v) ? 0 : v + 1;
    int root = derive(&b, &s, (clause){0, 0});
    if (root >= 0)
        refutation_trim(proof, root);
    return root >= 0;
}
