/* The store against a model in memory, under seeded random commits. */
#include "tests/support/testing.h"

#include "catalog/store/classify.h"
#include "hardness/solver.h"
#include "hardness/verify.h"
#include "tests/catalog/store/scratch.h"

/* What the store should know of a formula; lower is 0 while it is absent. */
typedef struct {
    int lower, upper;
} knowledge;

typedef struct {
    path folder;
    store *catalog;
    id_list ids;
    knowledge *model;
    size_t count;
    solver solver;
} world;

static int set_up(void **state) {
    world *w = *state = calloc(1, sizeof *w);
    failure why;
    w->catalog = scratch_make(&w->folder) ? store_open(w->folder.text, STORE_WRITE, &why) : NULL;
    w->ids = ids_of_level(CLASS_RUH, 11, 1 << 4 | 1 << 5);
    w->count = w->ids.count;
    w->model = calloc(w->count, sizeof *w->model);
    return !w->catalog;
}

static int tear_down(void **state) {
    world *w = *state;
    store_close(w->catalog);
    int left_over = !scratch_remove(&w->folder);
    solver_release(&w->solver);
    VECTOR_FREE(&w->ids);
    free(w->model);
    free(w);
    return left_over;
}

/* Adds a formula whose lower bound is off by `shift`, with a refutation `padding` steps too long,
 * or with none if that is negative. */
static knowledge add(world *w, buffer *batch, size_t index, int shift, int padding) {
    static formula f;
    static verdict v;
    facts known;
    formula_from_id(&f, &w->ids.items[index]);
    assert_succeeds(classify_canonical(&f, &known, &why));
    assert_succeeds(solver_solve(&w->solver, &f, 0, &v, &why));
    step last = v.proof.steps[v.proof.count - 1];
    for (int i = 0; i < padding; i++)
        refutation_add(&v.proof, last.left, last.right);
    known.lower = (uint16_t)(v.lower + shift > known.lower ? v.lower + shift : known.lower);
    known.upper = (uint16_t)(padding < 0 ? 0 : v.upper + padding);
    assert_succeeds(batch_add(batch, &f, &known, known.upper ? &v.proof : NULL, &why));
    return (knowledge){known.lower, known.upper};
}

static void assert_matches_model(world *w) {
    static formula f;
    failure trouble;
    verify_result result;
    enum { LONGEST = 64 };
    uint64_t present = 0, unsolved_by_upper[LONGEST] = {0};
    group_list groups = {0};
    snapshot *view = snapshot_begin(w->catalog, &trouble);
    for (size_t i = 0; i < w->count; i++) {
        key_space key;
        record r;
        bool found;
        formula_from_id(&f, &w->ids.items[i]);
        assert_succeeds(snapshot_find(view, key_from_formula(&f, &key), &r, &found, &why));
        assert_int_equal(found ? r.facts.lower : 0, w->model[i].lower);
        assert_int_equal(found ? r.facts.upper : 0, w->model[i].upper);
        present += found;
        if (found && w->model[i].lower != w->model[i].upper)
            unsolved_by_upper[w->model[i].upper]++;
    }
    assert_succeeds(snapshot_groups(view, &groups, &why));
    for (size_t i = 0; i < groups.count; i++) {
        assert_true(groups.items[i].count);
        assert_true(!i || group_compare(&groups.items[i - 1], &groups.items[i]) < 0);
        if (!groups.items[i].hardness)
            unsolved_by_upper[groups.items[i].upper] -= groups.items[i].count;
    }
    for (int upper = 0; upper < LONGEST; upper++)
        assert_int_equal(unsolved_by_upper[upper], 0);
    VECTOR_FREE(&groups);
    assert_succeeds(snapshot_end(view, true, &why));
    assert_succeeds(
        verify_records(w->catalog, &(verify_options){.jobs = 2}, &(monitor){0}, &result, &why));
    assert_int_equal(result.formulas, present);
}

static void commit_at_random(world *w) {
    buffer batch = {0};
    change_count count = {0};
    uint64_t added = 0;
    /* A narrow window puts several accounts of one formula into one batch. */
    int window = random_below(2) ? (int)w->count : 50,
        start = random_below((int)w->count - window + 1);
    for (int size = random_below(2500); size > 0; size--) {
        size_t index = (size_t)start + (size_t)random_below(window);
        knowledge k = add(w, &batch, index, -random_below(2), random_below(4) - 1),
                  *m = &w->model[index];
        added += !m->lower;
        m->lower = k.lower > m->lower ? k.lower : m->lower;
        m->upper = k.upper && (!m->upper || k.upper < m->upper) ? k.upper : m->upper;
    }
    assert_succeeds(store_commit(w->catalog, &(change){.batch = &batch}, &count, &why));
    assert_int_equal(count.added, added);
    buffer_free(&batch);
}

static void commit_a_contradiction(world *w) {
    buffer batch = {0};
    size_t index = (size_t)random_below((int)w->count);
    for (int i = 0; i < 200; i++)
        add(w, &batch, (size_t)random_below((int)w->count), 0, 0);
    add(w, &batch, index, 0, 0);
    add(w, &batch, index, 1, -1);
    assert_refuses(store_commit(w->catalog, &(change){.batch = &batch}, &(change_count){0}, &why),
                   "contradiction");
    buffer_free(&batch);
}

static void random_commits_match_the_model(void **state) {
    world *w = *state;
    random_seed(18);
    for (int round = 0; round < rounds(40); round++) {
        commit_at_random(w);
        if (!random_below(3))
            commit_a_contradiction(w);
        if (!random_below(4)) {
            store_close(w->catalog);
            assert_succeeds((w->catalog = store_open(w->folder.text, STORE_WRITE, &why)));
        }
        assert_matches_model(w);
    }
}

static void an_unchecked_refutation_cannot_enter(void **state) {
    static formula f;
    static refutation wrong = {11, 10, {{0, 1}}};
    world *w = *state;
    buffer batch = {0};
    formula_from_id(&f, w->ids.items);
    facts claimed = {.aut = 1, .lower = 21, .upper = 21};
    assert_refuses(batch_add(&batch, &f, &claimed, &wrong, &why), "line");
    assert_refuses(batch_add(&batch, &f, &claimed, NULL, &why), "length");
    assert_int_equal(batch.size, 0);
}

static uint64_t complete_after(world *w, shard s, formula_class class) {
    shard_list finished = {0}, shards = {0};
    failure trouble;
    VECTOR_PUSH(&finished, s);
    assert_succeeds(
        store_commit(w->catalog, &(change){.finished = &finished}, &(change_count){0}, &why));
    snapshot *view = snapshot_begin(w->catalog, &trouble);
    assert_succeeds(snapshot_end(view, snapshot_shards(view, &shards, &why), &why));
    variable_counts n_set = coverage_complete(&shards, class, s.m);
    VECTOR_FREE(&finished);
    VECTOR_FREE(&shards);
    return n_set;
}

static void only_all_shards_of_one_split_make_a_level(void **state) {
    world *w = *state;
    variable_counts all = possible_n(9);
    assert_int_equal(complete_after(w, (shard){CLASS_RUH, 9, 1, 0, 2, all}, CLASS_RUH), 0);
    assert_int_equal(complete_after(w, (shard){CLASS_RUH, 9, 1, 1, 3, all}, CLASS_RUH), 0);
    assert_int_equal(complete_after(w, (shard){CLASS_RUH, 9, 2, 1, 2, all}, CLASS_RUH), 0);
    assert_int_equal(complete_after(w, (shard){CLASS_IUH, 9, 1, 1, 2, all}, CLASS_IUH), 0);
    assert_int_equal(complete_after(w, (shard){CLASS_RUH, 9, 1, 1, 2, 1 << 5}, CLASS_RUH), 1 << 5);
    assert_int_equal(complete_after(w, (shard){CLASS_RUH, 9, 1, 1, 2, all ^ 1 << 5}, CLASS_IUH),
                     all);
    assert_int_equal(complete_after(w, (shard){CLASS_RUH, 9, 1, 0, 1, all}, CLASS_UH), 0);
    assert_int_equal(complete_after(w, (shard){CLASS_UH, 9, 1, 0, 1, all}, CLASS_SMU), 0);
}

static void classes_vouch_for_what_they_cover_together(void **state) {
    world *w = *state;
    variable_counts all = possible_n(9), five = 1 << 5;
    assert_int_equal(complete_after(w, (shard){CLASS_RSMU, 9, 2, 0, 1, all}, CLASS_RUH), all);
    assert_int_equal(complete_after(w, (shard){CLASS_RSMU, 9, 2, 0, 1, all}, CLASS_RISMU), all);
    assert_int_equal(complete_after(w, (shard){CLASS_RSMU, 9, 2, 0, 1, all}, CLASS_UH), 0);
    assert_int_equal(complete_after(w, (shard){CLASS_SSMU, 9, 2, 0, 1, five}, CLASS_SMU), five);
    assert_int_equal(complete_after(w, (shard){CLASS_SSMU, 9, 2, 0, 1, five}, CLASS_UH), five);
    assert_int_equal(complete_after(w, (shard){CLASS_SMU, 9, 2, 0, 1, all}, CLASS_SISMU), all);
    assert_int_equal(complete_after(w, (shard){CLASS_SMU, 9, 2, 0, 1, all}, CLASS_MU), 0);
    assert_int_equal(complete_after(w, (shard){CLASS_UH, 32, 3, 0, 1, five}, CLASS_IUH), five);
    assert_int_equal(complete_after(w, (shard){CLASS_UH, 32, 3, 0, 1, five}, CLASS_RISMU), 0);
    for (formula_class outer = 0; outer < CLASS_COUNT; ++outer)
        for (formula_class inner = outer; inner < CLASS_COUNT; ++inner)
            assert_int_equal(class_includes(outer, inner), outer == inner);
}

static void a_new_formula_withdraws_the_marks_that_it_disproves(void **state) {
    world *w = *state;
    uint64_t both = 1 << 4 | 1 << 5;
    shard other_level = {CLASS_RUH, 10, 1, 0, 1, both}, half = {CLASS_UH, 11, 1, 0, 2, both};
    complete_after(w, other_level, CLASS_RUH);
    complete_after(w, half, CLASS_RUH);
    complete_after(w, (shard){CLASS_SSMU, 11, 2, 0, 1, both}, CLASS_RUH);
    assert_int_equal(complete_after(w, (shard){CLASS_RUH, 11, 0, 0, 1, both}, CLASS_RUH), both);
    buffer batch = {0};
    change_count count = {0};
    add(w, &batch, 0, 0, -1); /* its n is 4 */
    assert_succeeds(store_commit(w->catalog, &(change){.batch = &batch}, &count, &why));
    assert_int_equal(count.missing, 1);
    assert_int_equal(complete_after(w, half, CLASS_RUH), 1 << 5);
    assert_int_equal(complete_after(w, half, CLASS_SSMU), both);
    assert_int_equal(complete_after(w, other_level, CLASS_RUH), both);
    /* The first half was not disproved, and a formula that is known disproves nothing. */
    half.index = 1;
    assert_int_equal(complete_after(w, half, CLASS_UH), both);
    assert_succeeds(store_commit(w->catalog, &(change){.batch = &batch}, &count, &why));
    assert_int_equal(complete_after(w, (shard){CLASS_IUH, 11, 1, 0, 1, both}, CLASS_UH), both);
    buffer_free(&batch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(random_commits_match_the_model, set_up, tear_down),
        cmocka_unit_test_setup_teardown(an_unchecked_refutation_cannot_enter, set_up, tear_down),
        cmocka_unit_test_setup_teardown(only_all_shards_of_one_split_make_a_level, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(classes_vouch_for_what_they_cover_together, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(a_new_formula_withdraws_the_marks_that_it_disproves, set_up,
                                        tear_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
