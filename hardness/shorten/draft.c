#include "hardness/shorten/draft.h"

#include <assert.h>

bool draft_reset(draft *d, const formula *f) {
    d->axioms = f->m;
    d->lines.count = 0;
    for (int i = 0; i < f->m; i++)
        VECTOR_PUSH(&d->lines, (draft_line){.clause = f->clauses[i], .price = 1});
    return !d->lines.failed;
}

void draft_set_root(draft *d, int root) {
    draft_line *lines = d->lines.items;
    assert(!clause_variables(lines[root].clause));
    d->lines.count = (size_t)(root < d->axioms ? d->axioms : root + 1);
    for (size_t j = 0; j < d->lines.count; j++)
        lines[j].uses = 0;
    d->root = root;
    d->length = 0;
    lines[root].uses = 1;
    for (int j = (int)d->lines.count; j-- > 0;) {
        bool used = lines[j].uses;
        d->length += used;
        lines[j].price = !used;
        if (used && j >= d->axioms) {
            lines[lines[j].positive].uses++;
            lines[lines[j].negative].uses++;
        }
    }
}

bool draft_load(draft *d, const formula *f, const long_refutation *r) {
    if (!draft_reset(d, f) || !VECTOR_RESERVE(&d->lines, r->steps.count))
        return false;
    int root = 0;
    while (!r->steps.count && clause_variables(f->clauses[root]))
        root++;
    for (size_t i = 0; i < r->steps.count; i++) {
        long_step s = r->steps.items[i];
        root = d->lines.items[s.left].clause.pos & d->lines.items[s.right].clause.neg
                   ? draft_add(d, s.left, s.right)
                   : draft_add(d, s.right, s.left);
    }
    draft_set_root(d, root);
    return true;
}

bool draft_save(const draft *d, long_refutation *r) {
    r->axioms = d->axioms;
    r->steps.count = 0;
    for (int j = d->axioms; j <= d->root; j++)
        long_refutation_add(r, d->lines.items[j].positive, d->lines.items[j].negative);
    return !r->steps.failed && long_refutation_trim(r, d->root);
}
