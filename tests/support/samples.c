#include "tests/support/samples.h"

#include <stdio.h>
#include <stdlib.h>

#include "catalog/formula/canonical.h"
#include "catalog/formula/id.h"
#include "tests/reference/properties.h"

static uint64_t state = 1;

int rounds(int usual) {
    const char *scale = getenv("HITCAT_TEST_SCALE");
    return scale ? 1 + (int)(usual * strtod(scale, NULL)) : usual;
}

bool long_tests(void) {
    return getenv("HITCAT_TEST_LONG");
}

void random_seed(uint64_t seed) {
    state = seed;
}

int random_below(int bound) {
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (int)((state >> 32) * (uint64_t)bound >> 32);
}

void formula_from_cubes(formula *f, const char *cubes) {
    f->m = 0;
    for (; *cubes; cubes += strspn(cubes, " ")) {
        clause c = {0, 0};
        for (int v = 0; *cubes && *cubes != ' '; v++, cubes++)
            c = *cubes == '*' ? c : clause_with(c, v, *cubes == '1');
        f->clauses[f->m++] = c;
    }
    formula_compact(f);
}

static clause random_clause(int n, int percent) {
    clause c = {0, 0};
    for (int v = 0; v < n; v++)
        c = random_below(100) < percent ? clause_with(c, v, random_below(2)) : c;
    return c;
}

void random_formula(formula *f, int n, int m, int percent) {
    for (f->m = 0; f->m < m; f->m++)
        f->clauses[f->m] = random_clause(n, percent);
    formula_drop_repeats(f);
    formula_compact(f);
}

void random_minimal(formula *f, int n, int least, int most) {
    do {
        int percent = 45 + random_below(45);
        f->n = n;
        for (f->m = 0; plain_models(f); f->m += clause_size(f->clauses[f->m]) > 0)
            f->clauses[f->m] = random_clause(n, percent);
        for (int i = 0; i < f->m;) {
            clause dropped = f->clauses[i];
            f->clauses[i] = f->clauses[--f->m];
            if (plain_models(f)) {
                f->clauses[f->m++] = f->clauses[i];
                f->clauses[i++] = dropped;
            }
        }
    } while (f->m < least || f->m > most);
    formula_compact(f);
}

void scramble(formula *f) {
    int target[MAX_VARIABLES] = {0}, flipped[MAX_VARIABLES] = {0};
    for (int v = 0; v < f->n; v++) {
        int other = random_below(v + 1);
        target[v] = target[other];
        target[other] = v;
        flipped[v] = random_below(2);
    }
    for (int i = 0; i < f->m; i++) {
        clause old = f->clauses[i], c = {0, 0};
        for (int v = 0; v < f->n; v++)
            if (clause_variables(old) >> v & 1)
                c = clause_with(c, target[v], (int)(old.neg >> v & 1) != flipped[v]);
        int other = random_below(i + 1);
        f->clauses[i] = f->clauses[other];
        f->clauses[other] = c;
    }
}

void run_generator(const generator *g, generator_level level, simd_level simd,
                   const generator_sink *sink) {
    failure why;
    void *plan = g->plan_new(&level, &why), *worker = plan ? g->worker_new(plan, simd) : NULL;
    if (!worker)
        abort();
    for (size_t unit = 0; unit < g->unit_count(plan); unit++) {
        uint32_t position = 0;
        if (!g->run(worker, unit, &position, sink) || position != UNIT_DONE)
            abort();
    }
    g->worker_free(worker);
    g->plan_free(plan);
}

typedef struct {
    void (*found)(void *context, const formula *f, bool irreducible);
    void *context;
} formula_visitor;

static void visit(void *context, const formula *f, unsigned traits) {
    const formula_visitor *visitor = context;
    visitor->found(visitor->context, f, traits & IRREDUCIBLE);
}

void enumerate(formula_class class, int m, uint32_t n_set, simd_level simd,
               void (*found)(void *context, const formula *f, bool irreducible), void *context) {
    run_generator(&ROW_GENERATOR, (generator_level){class, m, n_set}, simd,
                  &(generator_sink){.found = visit, .context = &(formula_visitor){found, context}});
}

id_slot id_of_canonical(const formula *canonical) {
    buffer text = {0};
    id_slot id = {{0}};
    id_print(&text, canonical);
    if (snprintf(id.text, sizeof id.text, "%s", buffer_string(&text)) >= (int)sizeof id.text)
        abort();
    buffer_free(&text);
    return id;
}

id_slot id_of(const formula *f) {
    formula canonical;
    formula_canonical(f, &canonical, NULL, NULL);
    return id_of_canonical(&canonical);
}

int compare_id_slots(const void *a, const void *b) {
    return memcmp(a, b, sizeof(id_slot));
}

void collect_id(void *ids, const formula *f, unsigned traits) {
    (void)traits;
    id_list *list = ids;
    VECTOR_PUSH(list, id_of(f));
    if (list->failed)
        abort();
}

id_list generated_ids(const generator *g, generator_level level, simd_level simd) {
    id_list ids = {0};
    run_generator(g, level, simd, &(generator_sink){.found = collect_id, .context = &ids});
    VECTOR_SORT(&ids, compare_id_slots);
    return ids;
}

id_list ids_of_level(formula_class class, int m, variable_counts n_set) {
    return generated_ids(&ROW_GENERATOR, (generator_level){class, m, n_set}, machine_simd());
}

void formula_from_id(formula *f, const id_slot *id) {
    failure why;
    if (!id_unpack(id->text, strlen(id->text), f, &why))
        abort();
}
