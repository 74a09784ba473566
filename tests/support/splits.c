#include "tests/support/splits.h"

#include "tests/support/samples.h"

/* FNV-1a, with the high bits folded back so that sums of hashes do not cancel. */
static uint64_t hash_in(uint64_t hash, uint64_t value) {
    hash = (hash ^ value) * 0x100000001b3;
    return hash ^ hash >> 32;
}

typedef VECTOR(uint64_t) hash_list;

static void hash_formula(void *context, const formula *f, unsigned traits) {
    hash_list *hashes = context;
    id_slot id = id_of(f);
    uint64_t hash = hash_in(0xcbf29ce484222325, traits);
    for (const char *c = id.text; *c; c++)
        hash = hash_in(hash, (uint64_t)*c);
    VECTOR_PUSH(hashes, hash);
}

static bool always(void *context) {
    (void)context;
    return true;
}

split_fingerprint fingerprint_split(const generator *g, generator_level level, size_t stride,
                                    simd_level simd) {
    failure why;
    void *plan = g->plan_new(&level, &why);
    if (!plan)
        abort();
    void *workers[2] = {g->worker_new(plan, simd), g->worker_new(plan, simd)};
    split_fingerprint print = {.units = g->unit_count(plan)};
    hash_list hashes = {0};
    generator_sink sink = {.found = hash_formula, .pause = always, .context = &hashes};
    for (size_t unit = 0, calls = 0; unit < print.units; unit += stride)
        for (uint32_t position = 0; position != UNIT_DONE; calls++) {
            uint32_t before = position;
            void *worker = workers[calls % 2];
            hashes.count = 0;
            if (!worker || !g->run(worker, unit, &position, &sink) || position <= before ||
                hashes.failed)
                abort();
            print.formulas += hashes.count;
            for (size_t i = 0; i < hashes.count; i++)
                print.sum += hash_in(hash_in(hashes.items[i], unit), position);
        }
    VECTOR_FREE(&hashes);
    g->worker_free(workers[0]);
    g->worker_free(workers[1]);
    g->plan_free(plan);
    return print;
}
