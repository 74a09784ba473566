/* The checker that every refutation passes before it is stored or printed. It is the definition of
 * resolution written out, and on purpose calls none of the helpers that the engines use. */
#include "catalog/formula/refutation.h"

bool refutation_check(const formula *f, const refutation *r, failure *why) {
    uint64_t pos[MAX_LINES], neg[MAX_LINES];
    if (r->axioms != f->m || f->m < 1 || r->count < 0 || r->count > MAX_STEPS)
        return refuse(why, "the refutation is not one of a formula with %d clauses", f->m);
    int lines = 0;
    for (; lines < f->m; lines++) {
        pos[lines] = f->clauses[lines].pos;
        neg[lines] = f->clauses[lines].neg;
    }
    for (int i = 0; i < r->count; i++, lines++) {
        int a = r->steps[i].left, b = r->steps[i].right;
        if (a >= lines || b >= lines)
            return refuse(why, "line %d uses a premise that does not precede it", lines + 1);
        uint64_t pivot = (pos[a] & neg[b]) | (neg[a] & pos[b]);
        if (pivot == 0 || (pivot & (pivot - 1)) != 0)
            return refuse(why, "the premises of line %d do not clash on exactly one variable",
                          lines + 1);
        pos[lines] = (pos[a] | pos[b]) & ~pivot;
        neg[lines] = (neg[a] | neg[b]) & ~pivot;
    }
    for (int i = 0; r->count == 0 && i < f->m; i++)
        if (pos[i] == 0 && neg[i] == 0)
            return true;
    if (pos[lines - 1] != 0 || neg[lines - 1] != 0)
        return refuse(why, "the last line is not the empty clause");
    return true;
}
