/* The checker that every refutation passes before it is stored or printed. It is the definition of
 * resolution written out, and on purpose calls none of the helpers that the engines use. */
#include "catalog/formula/long_refutation.h"
#include "catalog/formula/refutation.h"

/* The clauses of the lines that have been checked. */
typedef struct {
    uint64_t *pos, *neg;
    int count;
} lines;

static void state_axioms(lines *l, const formula *f) {
    for (l->count = 0; l->count < f->m; l->count++) {
        l->pos[l->count] = f->clauses[l->count].pos;
        l->neg[l->count] = f->clauses[l->count].neg;
    }
}

static inline bool resolve(lines *l, int a, int b, failure *why) {
    if (a < 0 || a >= l->count || b < 0 || b >= l->count)
        return refuse(why, "line %d uses a premise that does not precede it", l->count + 1);
    uint64_t pivot = (l->pos[a] & l->neg[b]) | (l->neg[a] & l->pos[b]);
    if (pivot == 0 || (pivot & (pivot - 1)) != 0)
        return refuse(why, "the premises of line %d do not clash on exactly one variable",
                      l->count + 1);
    l->pos[l->count] = (l->pos[a] | l->pos[b]) & ~pivot;
    l->neg[l->count] = (l->neg[a] | l->neg[b]) & ~pivot;
    l->count++;
    return true;
}

static bool ends_empty(const lines *l, const formula *f, failure *why) {
    for (int i = l->count == f->m ? 0 : l->count - 1; i < l->count; i++)
        if (l->pos[i] == 0 && l->neg[i] == 0)
            return true;
    return refuse(why, "the last line is not the empty clause");
}

bool refutation_check(const formula *f, const refutation *r, failure *why) {
    if (r->axioms != f->m || f->m < 1 || r->count < 0 || r->count > MAX_STEPS)
        return refuse(why, "the refutation is not one of a formula with %d clauses", f->m);
    uint64_t pos[MAX_LINES], neg[MAX_LINES];
    lines l = {pos, neg, 0};
    state_axioms(&l, f);
    for (int i = 0; i < r->count; i++)
        if (!resolve(&l, r->steps[i].left, r->steps[i].right, why))
            return false;
    return ends_empty(&l, f, why);
}

bool long_refutation_check(const formula *f, const long_refutation *r, failure *why) {
    if (r->axioms != f->m || f->m < 1 || r->steps.count > MAX_UNTRIMMED_STEPS)
        return refuse(why, "the refutation is not one of a formula with %d clauses", f->m);
    size_t bytes = ((size_t)f->m + r->steps.count) * sizeof(uint64_t);
    lines l = {malloc(bytes), malloc(bytes), 0};
    bool ok = (l.pos && l.neg) || out_of_memory(why);
    if (ok)
        state_axioms(&l, f);
    for (size_t i = 0; ok && i < r->steps.count; i++)
        ok = resolve(&l, r->steps.items[i].left, r->steps.items[i].right, why);
    ok = ok && ends_empty(&l, f, why);
    free(l.pos);
    free(l.neg);
    return ok;
}
