#include "tests/reference/properties.h"

static bool falsifies(uint64_t point, clause c) {
    return !(c.pos & point) && !(c.neg & ~point);
}

static bool subset_covers(const formula *f, uint64_t subset, uint64_t point) {
    for (int i = 0; i < f->m; i++)
        if ((i >= 64 || subset >> i & 1) && falsifies(point, f->clauses[i]))
            return true;
    return false;
}

static uint64_t subset_models(const formula *f, uint64_t subset) {
    uint64_t models = 0;
    for (uint64_t point = 0; point < bit_at(f->n); point++)
        models += !subset_covers(f, subset, point);
    return models;
}

uint64_t plain_models(const formula *f) {
    return subset_models(f, UINT64_MAX);
}

bool plain_is_minimal(const formula *f) {
    for (int i = 0; i < f->m; i++)
        if (!subset_models(f, ~bit_at(i)))
            return false;
    return !plain_models(f);
}

bool plain_is_saturated(const formula *f) {
    formula g;
    for (int i = 0; i < f->m; i++)
        for (int literal = 0; literal < 2 * (f->n + 1); literal++) {
            formula_copy(&g, f);
            g.n++;
            g.clauses[i] = clause_with(g.clauses[i], literal / 2, literal & 1);
            if (!(clause_variables(f->clauses[i]) >> literal / 2 & 1) && !plain_models(&g))
                return false;
        }
    return !plain_models(f);
}

/* Whether the subset implies the clause, and the clause implies the subset or refutes the rest. */
static bool mediates(const formula *f, uint64_t subset, clause c, bool pseudo) {
    for (uint64_t point = 0; point < bit_at(f->n); point++)
        if (falsifies(point, c) ? !subset_covers(f, subset, point)
            : pseudo            ? !subset_covers(f, ~subset, point)
                                : subset_covers(f, subset, point))
            return false;
    return true;
}

static int count_subsets(const formula *f, bool pseudo) {
    int count = 0;
    for (uint64_t subset = 0; subset < bits_below(f->m); subset++) {
        bool found = false;
        for (uint64_t pos = 0; count_bits(subset) > 1 && pos < bit_at(f->n); pos++)
            for (uint64_t neg = 0; !found && neg < bit_at(f->n); neg++)
                found = !(pos & neg) && mediates(f, subset, (clause){pos, neg}, pseudo);
        count += found;
    }
    return count;
}

int plain_factor_count(const formula *f) {
    return count_subsets(f, false);
}

bool plain_is_strongly_irreducible(const formula *f) {
    return !count_subsets(f, true);
}

static bool is_automorphism(const formula *f, const int *image) {
    for (int i = 0; i < f->m; i++) {
        clause c = {0, 0};
        for (int v = 0; v < f->n; v++)
            if (clause_variables(f->clauses[i]) >> v & 1)
                c = clause_with(c, image[v] / 2,
                                (image[v] & 1) != (int)(f->clauses[i].neg >> v & 1));
        bool present = false;
        for (int j = 0; j < f->m; j++)
            present |= clause_equal(c, f->clauses[j]);
        if (!present)
            return false;
    }
    return true;
}

static uint64_t try_images(const formula *f, int *image, int v, uint64_t taken, uint64_t *orbits) {
    uint64_t count = v == f->n && is_automorphism(f, image);
    for (int w = 0; count && w < f->n; w++)
        orbits[w] |= bit_at(image[w] / 2);
    for (int literal = 0; v < f->n && literal < 2 * f->n; literal++) {
        image[v] = literal;
        if (!(taken >> literal / 2 & 1))
            count += try_images(f, image, v + 1, taken | bit_at(literal / 2), orbits);
    }
    return count;
}

uint64_t plain_automorphisms(const formula *f, uint64_t *orbits) {
    int image[MAX_VARIABLES] = {0};
    for (int v = 0; v < f->n; v++)
        orbits[v] = 0;
    return try_images(f, image, 0, 0, orbits);
}
