#include "catalog/formula/long_refutation.h"

#include <assert.h>
#include <string.h>

void long_refutation_free(long_refutation *r) {
    VECTOR_FREE(&r->steps);
    r->axioms = 0;
}

bool long_refutation_set(long_refutation *r, const refutation *from) {
    r->axioms = from->axioms;
    r->steps.count = 0;
    for (int i = 0; i < from->count; i++)
        VECTOR_PUSH(&r->steps, (long_step){from->steps[i].left, from->steps[i].right});
    return !r->steps.failed;
}

int long_refutation_add(long_refutation *r, int left, int right) {
    if (left < 0 || right < 0 || r->steps.count == MAX_UNTRIMMED_STEPS)
        return -1;
    VECTOR_PUSH(&r->steps, left < right ? (long_step){left, right} : (long_step){right, left});
    return r->steps.failed ? -1 : long_refutation_lines(r) - 1;
}

bool long_refutation_trim(long_refutation *r, int root) {
    assert(root >= 0 && root < long_refutation_lines(r));
    /* First whether a line is needed, and then its new place. */
    int *moved = calloc((size_t)root + 1, sizeof *moved);
    if (!moved)
        return false;
    long_step *steps = r->steps.items;
    moved[root] = true;
    for (int line = root; line >= r->axioms; line--)
        if (moved[line])
            moved[steps[line - r->axioms].left] = moved[steps[line - r->axioms].right] = true;
    r->steps.count = 0;
    for (int line = 0; line <= root; line++)
        if (line < r->axioms) {
            moved[line] = line;
        } else if (moved[line]) {
            long_step s = steps[line - r->axioms];
            moved[line] = long_refutation_lines(r);
            steps[r->steps.count++] = (long_step){moved[s.left], moved[s.right]};
        }
    free(moved);
    return true;
}

clause *long_refutation_clauses(const formula *f, const long_refutation *r) {
    assert(r->axioms == f->m);
    clause *lines = malloc((size_t)long_refutation_lines(r) * sizeof *lines);
    if (!lines)
        return NULL;
    memcpy(lines, f->clauses, (size_t)f->m * sizeof *lines);
    for (size_t i = 0; i < r->steps.count; i++)
        lines[(size_t)f->m + i] =
            clause_resolve(lines[r->steps.items[i].left], lines[r->steps.items[i].right]);
    return lines;
}

int long_refutation_used_axioms(const formula *f, const long_refutation *r, bool *used) {
    memset(used, 0, (size_t)f->m * sizeof *used);
    for (size_t i = 0; i < r->steps.count; i++) {
        long_step s = r->steps.items[i];
        if (s.left < f->m)
            used[s.left] = true;
        if (s.right < f->m)
            used[s.right] = true;
    }
    int count = 0;
    for (int i = 0; i < f->m; i++) {
        if (!r->steps.count && !count && !clause_variables(f->clauses[i]))
            used[i] = true;
        count += used[i];
    }
    return count;
}

int long_refutation_used_length(const formula *f, const long_refutation *r) {
    bool used[MAX_CLAUSES];
    return long_refutation_used_axioms(f, r, used) + (int)r->steps.count;
}
