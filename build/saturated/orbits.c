#include "build/saturated/orbits.h"

#include <assert.h>
#include <string.h>

#include "catalog/formula/canonical.h"

static void note_generator(void *context, const formula *f, const int *images) {
    set_orbits *orbits = context;
    assert((size_t)orbits->generator_count < sizeof orbits->generators / SMALL_CLAUSES);
    for (int i = 0; i < f->m; i++)
        orbits->generators[orbits->generator_count][i] = (uint8_t)(images[2 * f->n + i] - 2 * f->n);
    orbits->generator_count++;
}

void set_orbits_begin(set_orbits *orbits, const small_class *class) {
    orbits->automorphisms = class->automorphisms;
    orbits->generator_count = 0;
    memset(orbits->met, 0, sizeof orbits->met);
    if (class->automorphisms == 1)
        return;
    formula large;
    small_expand(&class->form, &large);
    formula_automorphisms(&large, note_generator, orbits); /* too small to fail */
}

/* False if it was met before. */
static bool meet(set_orbits *orbits, clause_set set) {
    bool met = orbits->met[set / 64] & bit_at((int)(set % 64));
    orbits->met[set / 64] |= bit_at((int)(set % 64));
    return !met;
}

uint32_t set_orbits_claim(set_orbits *orbits, clause_set set) {
    if (!meet(orbits, set))
        return 0;
    uint16_t orbit[1 << SMALL_CLAUSES];
    uint32_t size = 1;
    orbit[0] = (uint16_t)set;
    for (uint32_t k = 0; k < size; k++)
        for (int g = 0; g < orbits->generator_count; g++) {
            clause_set image = 0;
            for (clause_set rest = orbit[k]; rest; rest &= rest - 1)
                image |= (clause_set)1 << orbits->generators[g][lowest_bit(rest)];
            if (meet(orbits, image))
                orbit[size++] = (uint16_t)image;
        }
    assert(orbits->automorphisms % size == 0);
    return orbits->automorphisms / size;
}
