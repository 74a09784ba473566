/* The generator of saturated formulas, against plain methods and its own contract. The published
 * counts are compared in tests/cli/test_saturated.py. */
#include "build/rows/row_generator.h"
#include "build/saturated/saturated.h"
#include "build/saturated/tasks.h"
#include "catalog/formula/canonical.h"
#include "catalog/formula/id.h"
#include "catalog/formula/minimal.h"
#include "tests/reference/properties.h"
#include "tests/reference/saturated_covers.h"
#include "tests/support/testing.h"

typedef VECTOR(id_slot) slot_list;

static void note_id(void *ids, const formula *f) {
    VECTOR_PUSH((slot_list *)ids, id_of(f));
}

static void note_any(void *ids, const formula *f, unsigned traits) {
    (void)traits;
    note_id(ids, f);
}

static void note_hitting(void *ids, const formula *f, unsigned traits) {
    if (traits & HITTING)
        note_id(ids, f);
}

static void *plan_of(const generator *g, formula_class class, int n, int m) {
    void *plan;
    assert_succeeds((plan = g->plan_new(&(generator_level){class, m, bit_at(n)}, &why)));
    return plan;
}

/* Runs every `stride`th unit of a cell. */
static void run_units(const generator *g, formula_class class, int n, int m, simd_level simd,
                      size_t stride, const generator_sink *sink) {
    void *plan = plan_of(g, class, n, m), *worker = g->worker_new(plan, simd);
    assert_non_null(worker);
    for (size_t index = 0; index < g->unit_count(plan); index += stride) {
        assert_true(g->unit_effort(plan, index) > 0);
        for (uint32_t position = 0; position != UNIT_DONE;)
            assert_true(g->run(worker, index, &position, sink));
    }
    g->worker_free(worker);
    g->plan_free(plan);
}

/* The sorted ids that `note` keeps of a cell, repeats included. */
static slot_list cell_ids(const generator *g, formula_class class, int n, int m,
                          void (*note)(void *, const formula *, unsigned)) {
    slot_list ids = {0};
    run_units(g, class, n, m, machine_simd(), 1, &(generator_sink){.found = note, .context = &ids});
    VECTOR_SORT(&ids, compare_id_slots);
    return ids;
}

/* Frees both lists, and returns their length. */
static size_t assert_same_ids(slot_list *ours, slot_list *theirs) {
    size_t count = ours->count;
    assert_int_equal(count, theirs->count);
    for (size_t i = 0; i < count; i++)
        assert_string_equal(ours->items[i].text, theirs->items[i].text);
    VECTOR_FREE(ours);
    VECTOR_FREE(theirs);
    return count;
}

static void drop_repeats(slot_list *ids) {
    VECTOR_SORT(ids, compare_id_slots);
    size_t kept = 0;
    for (size_t i = 0; i < ids->count; i++)
        if (!kept || compare_id_slots(&ids->items[kept - 1], &ids->items[i]))
            ids->items[kept++] = ids->items[i];
    ids->count = kept;
}

/* The plain generator repeats a class hundreds of times. */
static void note_often_repeated(void *any, const formula *f) {
    slot_list *ids = any;
    note_id(ids, f);
    if (ids->count == 200000)
        drop_repeats(ids);
}

TEST(small_cells_are_those_of_the_plain_generator) {
    const int most_clauses[2][7] = {{13, 13, 13, 13, 13, 7, 0}, {13, 13, 13, 13, 13, 9, 7}};
    size_t compared = 0;
    for (int n = 0; n <= 6; n++)
        for (int m = n + 1; m <= most_clauses[long_tests()][n]; m++) {
            slot_list plain = {0}, ours = cell_ids(&SATURATED_GENERATOR, CLASS_SMU, n, m, note_any);
            plain_saturated_formulas(n, m, note_often_repeated, &plain);
            drop_repeats(&plain);
            compared += assert_same_ids(&ours, &plain);
        }
    assert_true(compared > 500);
}

TEST(the_hitting_ones_are_those_of_the_row_generator) {
    size_t compared = 0;
    for (int m = 1; m <= (long_tests() ? 11 : 9); m++)
        for (int n = 0; n < m; n++) {
            slot_list ours = cell_ids(&SATURATED_GENERATOR, CLASS_SMU, n, m, note_hitting);
            slot_list rows = cell_ids(&ROW_GENERATOR, CLASS_UH, n, m, note_any);
            compared += assert_same_ids(&ours, &rows);
        }
    assert_true(compared > 2000);
}

TEST(the_regular_and_the_singular_ones_make_up_a_cell) {
    slot_list parts = cell_ids(&SATURATED_GENERATOR, CLASS_RSMU, 6, 9, note_any);
    slot_list singular = cell_ids(&SATURATED_GENERATOR, CLASS_SSMU, 6, 9, note_any);
    slot_list whole = cell_ids(&SATURATED_GENERATOR, CLASS_SMU, 6, 9, note_any);
    assert_int_equal(parts.count, 92);
    VECTOR_APPEND(&parts, &singular);
    VECTOR_FREE(&singular);
    drop_repeats(&parts);
    assert_int_equal(assert_same_ids(&parts, &whole), 92 + 3308);
}

static void check_claims(void *count, const formula *f, unsigned traits, uint64_t automorphisms) {
    static formula canonical;
    symmetry group;
    unsigned actual;
    assert_true(plain_is_minimal(f) && plain_is_saturated(f));
    assert_succeeds(formula_traits(f, &actual, &why));
    assert_int_equal(traits, actual);
    assert_true(formula_canonical(f, &canonical, &group, NULL));
    assert_memory_equal(f->clauses, canonical.clauses, (size_t)f->m * sizeof(clause));
    assert_int_equal(automorphisms, symmetry_order(&group));
    ++*(int *)count;
}

TEST(formulas_are_saturated_and_canonical_with_the_right_traits) {
    int count = 0;
    generator_sink sink = {.found_canonical = check_claims, .context = &count};
    for (int m = 1; m <= 8; m++)
        for (int n = 0; n < m; n++)
            run_units(&SATURATED_GENERATOR, CLASS_SMU, n, m, machine_simd(), 1, &sink);
    assert_int_equal(count, 1 + 1 + 1 + 3 + 7 + 27 + 120 + 769);
    run_units(&SATURATED_GENERATOR, CLASS_RSMU, 8, 11, machine_simd(), 10, &sink);
    run_units(&SATURATED_GENERATOR, CLASS_RSMU, 11, 13, machine_simd(), 1, &sink);
    assert_true(count > 940);
}

static void count_if_constructed(void *count, const small_class *class) {
    small_class constructed = regular_of_deficiency_two(class->form.n);
    assert_int_equal(small_compare(&class->form, &constructed.form), 0);
    ++*(int *)count;
}

typedef struct {
    task_runner runner;
    int grown;
} deficiency_two;

static void grow_to_deficiency_two(void *any, const small_class *seed) {
    deficiency_two *d = any;
    task growing = {.start = *seed, .grow_to = seed->form.m + 2};
    assert_true(task_run(&d->runner, &growing, count_if_constructed, &d->grown));
}

TEST(growing_finds_only_the_constructed_formula_of_deficiency_two) {
    task_runner seeds = {0};
    deficiency_two d = {.runner.grower = grower_new(machine_simd())};
    for (int n = 2; n <= MAX_SEED_VARIABLES + 1; n++) {
        task_list tasks = {0};
        assert_true(list_tasks(n - 1, n, false, true, &tasks));
        d.grown = 0;
        for (size_t i = 0; i < tasks.count; i++)
            assert_true(task_run(&seeds, &tasks.items[i], grow_to_deficiency_two, &d));
        assert_int_equal(d.grown, 1);
        VECTOR_FREE(&tasks);
    }
    task_runner_release(&seeds);
    task_runner_release(&d.runner);
}

/* Replaces clause i by the span of the points that it alone covers, or drops it if there is none.
 */
static void shrink_to_region(formula *f, int i, int n) {
    clause c = f->clauses[i], span = {UINT64_MAX, UINT64_MAX};
    for (uint64_t point = 0; point < bit_at(n); point++) {
        clause full = {~point & bits_below(n), point};
        bool alone = clause_subsumes(c, full);
        for (int other = 0; alone && other < f->m; other++)
            alone = other == i || !clause_subsumes(f->clauses[other], full);
        if (alone)
            span = clause_common(span, full);
    }
    f->clauses[i] = span.pos == UINT64_MAX ? f->clauses[--f->m] : span;
}

/* Splits a clause, drops a few literals, and saturates in a random order. */
static void mutate(formula *f, int n) {
    int split = random_below(f->m), v = random_below(n);
    if (!(clause_variables(f->clauses[split]) & bit_at(v))) {
        f->clauses[f->m++] = clause_with(f->clauses[split], v, true);
        f->clauses[split] = clause_with(f->clauses[split], v, false);
    }
    for (int drops = random_below(4); drops > 0; drops--) {
        clause *c = &f->clauses[random_below(f->m)];
        uint64_t kept = ~bit_at(random_below(n));
        *c = (clause){c->pos & kept, c->neg & kept};
    }
    for (int i = f->m; i-- > 0;) {
        int other = random_below(i + 1);
        clause swapped = f->clauses[other];
        f->clauses[other] = f->clauses[i];
        f->clauses[i] = swapped;
        shrink_to_region(f, i, n);
    }
}

/* Lower is closer to a regular formula with n variables and m clauses. */
static int distance_from_regular(const formula *f, int n, int m) {
    static formula compact;
    formula_copy(&compact, f);
    formula_compact(&compact);
    return 2 * (n - compact.n) + 2 * abs(m - f->m) +
           count_bits(formula_singular_variables(&compact));
}

/* This reaches cells that the plain generator cannot, by a method that has no seeds or parents. */
TEST(a_random_walk_meets_no_formula_that_is_missing) {
    static formula at, next, compact;
    int m = long_tests() ? 11 : 9;
    random_seed(13);
    for (int n = 5; n <= m - 3; n++) {
        slot_list all = cell_ids(&SATURATED_GENERATOR, CLASS_SMU, n, m, note_any), regular = {0};
        at.m = 1;
        at.clauses[0] = (clause){0, 0};
        for (int step = rounds(long_tests() ? 1000000 : 40000); step > 0; step--) {
            formula_copy(&next, &at);
            mutate(&next, n);
            int worse = distance_from_regular(&next, n, m) - distance_from_regular(&at, n, m);
            if (worse > 0 && random_below(1 << (worse < 8 ? 3 * worse : 24)))
                continue;
            formula_copy(&at, &next);
            formula_copy(&compact, &at);
            formula_compact(&compact);
            if (compact.n != n || compact.m != m)
                continue;
            id_slot id = id_of(&compact);
            if (!bsearch(&id, all.items, all.count, sizeof id, compare_id_slots))
                fail_msg("%s is missing", id.text);
            if (!formula_singular_variables(&compact))
                VECTOR_PUSH(&regular, id);
        }
        drop_repeats(&regular);
        print_message("n = %d, m = %d: met %zu regular classes\n", n, m, regular.count);
        assert_true(regular.count > 0);
        VECTOR_FREE(&regular);
        VECTOR_FREE(&all);
    }
}

/* An FNV-1a digest of ids and pauses, in the order of their arrival. */
typedef struct {
    uint64_t digest;
    int pauses;
    bool pausing;
} transcript;

static void transcribe(transcript *t, const char *text) {
    for (; *text; text++)
        t->digest = (t->digest ^ (uint8_t)*text) * 0x100000001b3;
}

static void transcribe_formula(void *t, const formula *f, unsigned traits) {
    (void)traits;
    transcribe(t, id_of(f).text);
}

static bool transcribe_pause(void *any) {
    transcript *t = any;
    transcribe(t, "|");
    t->pauses++;
    return t->pausing;
}

/* Catalogs store units and positions. If this fails, the generator needs a new split number. */
TEST(units_and_positions_are_those_of_the_split_whatever_the_pauses_and_instructions) {
    static const struct {
        formula_class class;
        int n, m;
        size_t units, stride;
        int pauses;
        uint64_t digest;
    } PINNED[] = {
        {CLASS_SMU, 0, 1, 1, 1, 0, 0xf138937c0a78e1a1},
        {CLASS_RSMU, 5, 9, 58, 3, 0, 0x8ad8c04dcb37982e},
        {CLASS_SSMU, 6, 9, 58, 3, 0, 0x81962f246de9da9e},
        {CLASS_SMU, 7, 10, 764, 41, 0, 0x898d7b2c4b80bd9e},
        {CLASS_RSMU, 8, 12, 4096, 1301, 23, 0x134f68ee37871b4e},
        {CLASS_SMU, 9, 12, 4096, 1301, 27, 0x94c8cf02e6c0d535},
    };
    assert_int_equal(SATURATED_GENERATOR.split, 2);
    for (size_t i = 0; i < sizeof PINNED / sizeof *PINNED; i++) {
        void *plan = plan_of(&SATURATED_GENERATOR, PINNED[i].class, PINNED[i].n, PINNED[i].m);
        assert_int_equal(SATURATED_GENERATOR.unit_count(plan), PINNED[i].units);
        for (int run = 0; run < 2 * ((int)machine_simd() + 1); run++) {
            transcript t = {.digest = 0xcbf29ce484222325, .pausing = run % 2};
            generator_sink sink = {
                .found = transcribe_formula, .pause = transcribe_pause, .context = &t};
            for (size_t index = 0; index < PINNED[i].units; index += PINNED[i].stride) {
                transcribe(&t, "/");
                for (uint32_t position = 0, calls = 1; position != UNIT_DONE; calls++) {
                    void *worker = SATURATED_GENERATOR.worker_new(plan, (simd_level)(run / 2));
                    assert_true(SATURATED_GENERATOR.run(worker, index, &position, &sink));
                    assert_true(position == UNIT_DONE || (t.pausing && position == calls));
                    SATURATED_GENERATOR.worker_free(worker);
                }
            }
            assert_int_equal(t.pauses, PINNED[i].pauses);
            assert_int_equal(t.digest, PINNED[i].digest);
        }
        SATURATED_GENERATOR.plan_free(plan);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_cells_are_those_of_the_plain_generator),
        cmocka_unit_test(the_hitting_ones_are_those_of_the_row_generator),
        cmocka_unit_test(the_regular_and_the_singular_ones_make_up_a_cell),
        cmocka_unit_test(formulas_are_saturated_and_canonical_with_the_right_traits),
        cmocka_unit_test(growing_finds_only_the_constructed_formula_of_deficiency_two),
        cmocka_unit_test(a_random_walk_meets_no_formula_that_is_missing),
        cmocka_unit_test(
            units_and_positions_are_those_of_the_split_whatever_the_pauses_and_instructions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
