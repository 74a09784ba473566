#include "tests/reference/refutations.h"

#include <assert.h>

enum { MOST_LINES = 64 }; /* a set of them is a word */

/* Steps come in the order of their premises, which loses nothing: any refutation can be sorted so.
 */
static bool refutes(clause *lines, int count, uint64_t unused, int steps, int first_later,
                    int first_earlier) {
    if (!clause_variables(lines[count - 1]))
        return true;
    if (count_bits(unused) - 1 > steps || !steps)
        return false;
    assert(count < MOST_LINES);
    for (int later = first_later; later < count; later++)
        for (int earlier = later == first_later ? first_earlier : 0; earlier < later; earlier++) {
            if (count_bits(clause_clash(lines[later], lines[earlier])) != 1)
                continue;
            lines[count] = clause_resolve(lines[later], lines[earlier]);
            uint64_t rest = (unused & ~bit_at(later) & ~bit_at(earlier)) | bit_at(count);
            if (refutes(lines, count + 1, rest, steps - 1, later, earlier + 1))
                return true;
        }
    return false;
}

int brute_force_hardness(const formula *f) {
    clause lines[MOST_LINES] = {{0, 0}};
    assert(f->m < MOST_LINES);
    for (int i = 0; i < f->m; i++)
        lines[i] = f->clauses[i];
    int steps = 0;
    while (!refutes(lines, f->m, bits_below(f->m), steps, 0, 0))
        steps++;
    return f->m + steps;
}
