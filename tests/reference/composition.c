#include "tests/reference/composition.h"

#include <assert.h>
#include <string.h>

#include "catalog/formula/canonical.h"
#include "catalog/formula/id.h"
#include "tests/support/samples.h"

/* The certificate of a canonical formula, padded with zeros. The largest has n = 14 and m = 15. */
typedef struct {
    uint8_t bytes[44];
} packed_formula;

typedef VECTOR(packed_formula) formula_cell;

typedef struct {
    int greatest_m, greatest_deficiency;
    /* By m and n: the atoms, and the partitions that the repair rule lets through. */
    formula_cell atoms[MOST_COMPOSED_CLAUSES + 1][MOST_COMPOSED_CLAUSES];
    formula_cell kept[MOST_COMPOSED_CLAUSES + 1][MOST_COMPOSED_CLAUSES];

    /* The step being made: clause `replaced` of `host` gives way to `atom`. */
    formula host, atom, result;
    int replaced;
    int target[MOST_COMPOSED_CLAUSES]; /* of each variable of the atom */
    uint64_t flipped;                  /* the variables of the atom that change their sign */
} composer;

static void add_to_cell(formula_cell *cell, const formula *f) {
    formula canonical;
    packed_formula packed = {{0}};
    assert(certificate_size(f->n, f->m) <= sizeof packed.bytes);
    formula_canonical(f, &canonical, NULL, NULL);
    certificate_pack(&canonical, packed.bytes);
    VECTOR_PUSH(cell, packed);
    if (cell->failed)
        abort();
}

static void unpack(const packed_formula *packed, int n, int m, formula *f) {
    if (!certificate_unpack(packed->bytes, n, m, f))
        abort();
}

static int compare_packed(const void *a, const void *b) {
    return memcmp(a, b, sizeof(packed_formula));
}

static void drop_repeats(formula_cell *cell) {
    VECTOR_SORT(cell, compare_packed);
    size_t count = 0;
    for (size_t i = 0; i < cell->count; i++)
        if (count == 0 || compare_packed(&cell->items[count - 1], &cell->items[i]) != 0)
            cell->items[count++] = cell->items[i];
    cell->count = count;
}

static int single_literal_count(const formula *f) {
    clause seen = {0, 0}, again = {0, 0};
    for (int i = 0; i < f->m; i++) {
        clause c = f->clauses[i];
        again = (clause){again.pos | (seen.pos & c.pos), again.neg | (seen.neg & c.neg)};
        seen = (clause){seen.pos | c.pos, seen.neg | c.neg};
    }
    return count_bits(seen.pos & ~again.pos) + count_bits(seen.neg & ~again.neg);
}

/* The repair rule: each further clause, and each further unit of deficiency, repairs at most three
 * single literals. */
static int most_single_literals(const composer *c, int n, int m) {
    int clauses_left = c->greatest_m - m, deficiency_left = c->greatest_deficiency - (m - n);
    return 3 * (clauses_left < deficiency_left ? clauses_left : deficiency_left);
}

/* Whether two clauses of a partition are the halves of one cube. */
static bool are_halves(clause a, clause b) {
    return clause_variables(a) == clause_variables(b) && count_bits(a.pos ^ b.pos) == 1;
}

/* A number that isomorphisms keep: from the clauses that share literals with the pair's cube, and
 * from those that have its variable. Any such number is right; ties only cost time. */
static uint64_t rank_of_halves(const formula *f, clause a, clause b) {
    clause cube = clause_common(a, b);
    uint64_t rank = 0;
    for (int i = 0; i < f->m; i++) {
        clause c = f->clauses[i];
        uint64_t shared = (uint64_t)clause_size(clause_common(c, cube));
        uint64_t has_variable = (clause_variables(c) & clause_clash(a, b)) != 0;
        uint64_t kind = (shared * 16 + (uint64_t)clause_size(c)) * 2 + has_variable;
        rank += kind * kind * kind;
    }
    return rank;
}

/* The last-step rule: a partition with a pair of halves is made only by the split of a pair with
 * the greatest rank. The new clauses are the last ones of the result. */
static bool is_last_step(const composer *c) {
    const formula *f = &c->result;
    bool is_split = c->atom.m == 2;
    uint64_t ours = is_split ? rank_of_halves(f, f->clauses[f->m - 2], f->clauses[f->m - 1]) : 0;
    for (int i = 0; i < f->m; i++)
        for (int k = 0; k < i; k++)
            if (are_halves(f->clauses[i], f->clauses[k]) &&
                (!is_split || rank_of_halves(f, f->clauses[i], f->clauses[k]) > ours))
                return false;
    return true;
}

static void substitute(composer *c, int n) {
    formula *f = &c->result;
    f->n = n;
    f->m = 0;
    for (int i = 0; i < c->host.m; i++)
        if (i != c->replaced)
            f->clauses[f->m++] = c->host.clauses[i];
    for (int i = 0; i < c->atom.m; i++) {
        clause part = c->atom.clauses[i], longer = c->host.clauses[c->replaced];
        for (int v = 0; v < c->atom.n; v++)
            if (clause_variables(part) & bit_at(v))
                longer = clause_with(longer, c->target[v], (part.neg ^ c->flipped) & bit_at(v));
        f->clauses[f->m++] = longer;
    }
    if (single_literal_count(f) <= most_single_literals(c, f->n, f->m) && is_last_step(c))
        add_to_cell(&c->kept[f->m][f->n], f);
}

/* Sends the atom's variables from v on, in every way, to `shared` more of the host's `available`
 * variables with either sign, and to new variables from `n` on. */
static void place_variables(composer *c, int v, int shared, uint64_t available, int n) {
    if (v == c->atom.n) {
        substitute(c, n);
        return;
    }
    c->flipped &= ~bit_at(v);
    if (c->atom.n - v > shared) {
        c->target[v] = n;
        place_variables(c, v + 1, shared, available, n + 1);
    }
    int signs = c->atom.m == 2 ? 1 : 2; /* a split is the same with either sign */
    for (uint64_t rest = shared ? available : 0; rest; rest &= rest - 1)
        for (int sign = 0; sign < signs; sign++) {
            c->target[v] = lowest_bit(rest);
            c->flipped = sign ? c->flipped | bit_at(v) : c->flipped & ~bit_at(v);
            place_variables(c, v + 1, shared - 1, available & ~bit_at(c->target[v]), n);
        }
}

/* Makes the steps that put c->atom into a host and give n variables and m clauses. */
static void insert_atom(composer *c, int n, int m) {
    int host_m = m - c->atom.m + 1;
    for (int shared = 0; shared <= c->atom.n; shared++) {
        int host_n = n - c->atom.n + shared;
        if (host_n < 1 || host_n >= host_m)
            continue;
        const formula_cell *hosts = &c->kept[host_m][host_n];
        for (size_t h = 0; h < hosts->count; h++) {
            unpack(&hosts->items[h], host_n, host_m, &c->host);
            for (c->replaced = 0; c->replaced < host_m; c->replaced++) {
                uint64_t available =
                    bits_below(host_n) & ~clause_variables(c->host.clauses[c->replaced]);
                if (count_bits(available) >= shared)
                    place_variables(c, 0, shared, available, host_n);
            }
        }
    }
}

static void compose_cell(composer *c, int n, int m, composed_visitor *visit, void *context) {
    for (int atom_m = 2; atom_m < m; atom_m++)
        for (int atom_n = 1; atom_n < atom_m; atom_n++)
            for (size_t a = 0; a < c->atoms[atom_m][atom_n].count; a++) {
                unpack(&c->atoms[atom_m][atom_n].items[a], atom_n, atom_m, &c->atom);
                insert_atom(c, n, m);
            }
    formula_cell *cell = &c->kept[m][n];
    drop_repeats(cell);
    for (size_t i = 0; i < cell->count; i++) {
        unpack(&cell->items[i], n, m, &c->result);
        if (single_literal_count(&c->result) == 0)
            visit(context, &c->result);
    }
    if (m == c->greatest_m)
        VECTOR_FREE(cell); /* no step starts from the last level, which is the largest by far */
    VECTOR_APPEND(cell, &c->atoms[m][n]);
    if (cell->failed)
        abort();
}

static void add_atom(void *context, const formula *f, unsigned traits) {
    (void)traits;
    composer *c = context;
    add_to_cell(&c->atoms[f->m][f->n], f);
}

/* An atom of a reducible regular partition has fewer clauses and a smaller deficiency than it. */
static void list_atoms(composer *c) {
    formula_from_cubes(&c->atom, "0 1");
    add_atom(c, &c->atom, 0);
    for (int m = 3; m < c->greatest_m; m++) {
        int least_n = m - c->greatest_deficiency + 1;
        generator_level level = {CLASS_IUH, m, ~bits_below(least_n > 0 ? least_n : 0)};
        run_generator(&ROW_GENERATOR, level, machine_simd(),
                      &(generator_sink){.found = add_atom, .context = c});
    }
}

void compose_regular(int greatest_m, int greatest_deficiency, composed_visitor *visit,
                     void *context) {
    assert(greatest_m <= MOST_COMPOSED_CLAUSES);
    composer *c = calloc(1, sizeof *c);
    if (!c)
        abort();
    c->greatest_m = greatest_m;
    c->greatest_deficiency = greatest_deficiency;
    list_atoms(c);
    for (int m = 2; m <= greatest_m; m++)
        for (int n = 1; n < m; n++)
            if (m - n <= greatest_deficiency)
                compose_cell(c, n, m, visit, context);
    for (int m = 0; m <= MOST_COMPOSED_CLAUSES; m++)
        for (int n = 0; n < MOST_COMPOSED_CLAUSES; n++) {
            VECTOR_FREE(&c->atoms[m][n]);
            VECTOR_FREE(&c->kept[m][n]);
        }
    free(c);
}
