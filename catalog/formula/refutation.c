#include "catalog/formula/refutation.h"

#include <assert.h>
#include <string.h>

void refutation_copy(refutation *to, const refutation *from) {
    to->axioms = from->axioms;
    to->count = from->count;
    memcpy(to->steps, from->steps, (size_t)from->count * sizeof(step));
}

/* Premises are kept in rising order, so that equal refutations are written equally. */
static step make_step(int a, int b) {
    return (step){(uint16_t)(a < b ? a : b), (uint16_t)(a < b ? b : a)};
}

int refutation_add(refutation *r, int left, int right) {
    if (r->count == MAX_STEPS)
        return -1;
    r->steps[r->count] = make_step(left, right);
    return r->axioms + r->count++;
}

void refutation_trim(refutation *r, int root) {
    bool used[MAX_LINES];
    uint16_t moved[MAX_LINES];
    int length = refutation_length(r);
    assert(root >= 0 && root < length);
    memset(used, 0, (size_t)length);
    used[root] = true;
    for (int line = root; line >= r->axioms; line--)
        if (used[line])
            used[r->steps[line - r->axioms].left] = used[r->steps[line - r->axioms].right] = true;
    r->count = 0;
    for (int line = 0; line < length; line++)
        if (line < r->axioms) {
            moved[line] = (uint16_t)line;
        } else if (used[line]) {
            step s = r->steps[line - r->axioms];
            moved[line] = (uint16_t)refutation_add(r, moved[s.left], moved[s.right]);
        }
}

void refutation_move_axioms(refutation *r, const int *position) {
    for (int i = 0; i < r->count; i++) {
        step s = r->steps[i];
        r->steps[i] = make_step(s.left < r->axioms ? position[s.left] : s.left,
                                s.right < r->axioms ? position[s.right] : s.right);
    }
}

int refutation_used_axioms(const formula *f, const refutation *r, bool *used) {
    bool unwanted[MAX_CLAUSES];
    used = used ? used : unwanted;
    memset(used, 0, (size_t)f->m * sizeof *used);
    for (int i = 0; i < r->count; i++) {
        if (r->steps[i].left < f->m)
            used[r->steps[i].left] = true;
        if (r->steps[i].right < f->m)
            used[r->steps[i].right] = true;
    }
    int count = 0;
    for (int i = 0; i < f->m; i++) {
        if (!r->count && !count && !clause_variables(f->clauses[i]))
            used[i] = true;
        count += used[i];
    }
    return count;
}
