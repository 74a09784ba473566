/* The benchmark's measurements of algorithms alone, with no store and no start-up.
 *
 *   engines rows M | columns N M | search M | sat M
 *
 * Each works on iuh, and prints the CPU seconds of one run and a checksum of its result. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "hardness/solver.h"
#include "tests/reference/columns.h"
#include "tests/support/samples.h"

static size_t generate(int n, int m) {
    id_list ids = n ? columns_cell_ids(CLASS_IUH, n, m) : ids_of_level(CLASS_IUH, m, UINT64_MAX);
    size_t count = ids.count;
    VECTOR_FREE(&ids);
    return count;
}

static size_t solve(solver *s, const id_list *ids) {
    static formula f;
    static verdict v;
    size_t sum = 0;
    failure why;
    for (size_t i = 0; i < ids->count; i++) {
        formula_from_id(&f, &ids->items[i]);
        if (!solver_solve(s, &f, 0, &v, &why) || !verdict_is_exact(&v))
            abort();
        sum += (size_t)v.upper;
    }
    return sum;
}

int main(int count, char **words) {
    if (count < 3)
        return 2;
    int m = (int)strtol(words[count - 1], NULL, 10),
        n = count > 3 ? (int)strtol(words[2], NULL, 10) : 0;
    solver s = {.engine = strcmp(words[1], "sat") ? ENGINE_SEARCH : ENGINE_SAT};
    bool solving = s.engine == ENGINE_SAT || !strcmp(words[1], "search");
    id_list ids = solving ? ids_of_level(CLASS_IUH, m, UINT64_MAX) : (id_list){0};
    size_t result = 0;
    int runs = 0;
    clock_t start = clock();
    for (; clock() - start < CLOCKS_PER_SEC; runs++)
        result = solving ? solve(&s, &ids) : generate(n, m);
    printf("%g %zu\n", (double)(clock() - start) / CLOCKS_PER_SEC / runs, result);
    solver_release(&s);
    VECTOR_FREE(&ids);
    return 0;
}
