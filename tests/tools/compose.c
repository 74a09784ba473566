/* Lists reducible regular partitions by composition, as docs/mathematics/composition.md describes.
 *
 *   compose M [K]
 *
 * prints the ids of those with at most M clauses, or of those among them with deficiency K, and
 * their number in each cell to the standard error. */
#include <stdio.h>

#include "tests/reference/composition.h"
#include "tests/support/samples.h"

typedef struct {
    int deficiency; /* 0 for any */
    size_t counts[MOST_COMPOSED_CLAUSES + 1][MOST_COMPOSED_CLAUSES];
} listing;

static void print_id(void *context, const formula *f) {
    listing *l = context;
    if (l->deficiency && formula_deficiency(f) != l->deficiency)
        return;
    l->counts[f->m][f->n]++;
    id_slot id = id_of_canonical(f);
    puts(id.text);
}

/* A number from 1 to MOST_COMPOSED_CLAUSES, or else 0. */
static int parse_bound(const char *word) {
    char *end;
    long value = strtol(word, &end, 10);
    return !*end && value >= 1 && value <= MOST_COMPOSED_CLAUSES ? (int)value : 0;
}

int main(int count, char **words) {
    int greatest_m = count == 2 || count == 3 ? parse_bound(words[1]) : 0;
    listing l = {.deficiency = count == 3 ? parse_bound(words[2]) : 0};
    if (!greatest_m || (count == 3 && !l.deficiency)) {
        fprintf(stderr, "usage: compose CLAUSES [DEFICIENCY], each from 1 to %d\n",
                MOST_COMPOSED_CLAUSES);
        return 2;
    }
    compose_regular(greatest_m, l.deficiency ? l.deficiency : greatest_m, print_id, &l);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        perror("compose: cannot write the ids");
        return 1;
    }
    for (int m = 1; m <= greatest_m; m++)
        for (int n = 0; n < m; n++)
            if (l.counts[m][n])
                fprintf(stderr, "n = %d, m = %d: %zu\n", n, m, l.counts[m][n]);
    return 0;
}
