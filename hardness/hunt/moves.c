#include "hardness/hunt/moves.h"

#include <string.h>

enum {
    /* The cubes that a move takes out, before their images. One alone would come back as it was in
     * a hitting formula. */
    LEAST_TAKEN_IF_HITTING = 2,
    MOST_TAKEN_IF_HITTING = 6,
    MOST_TAKEN_OTHERWISE = 3,

    /* Each happens once in so many times. */
    NO_SYMMETRY = 4,
    TWO_SYMMETRIES = 4,
    SHY_MOVE = 4,
    SHY_STEP = 3,
    IDLE_STEP = 4 /* a cube of a saturated formula grows over points that are covered */
};

/* Puts the variables first..n-1 into random cycles of this length, or leaves them in their place.
 * A cycle, or a variable in its place, may come back flipped if the length is even. */
static void add_cycles(dice *d, renaming *r, int first, int n, int length) {
    int cycles = dice_index(d, (n - first) / length + 1), flips = dice_index(d, 3);
    for (int v = first; v < n; cycles--) {
        int last = cycles > 0 ? v + length - 1 : v;
        bool flipped = length % 2 == 0 && dice_index(d, cycles > 0 ? 8 : 2) < flips;
        renaming_map(r, last, flipped ? v ^ NEGATED : v);
        for (; v < last; v++)
            renaming_map(r, v, v + 1);
        v++;
    }
}

prescription prescribe_any(mover *mv, int n) {
    static const int LENGTHS[] = {2, 2, 2, 2, 2, 3, 3, 4};
    prescription p = {.n = n, .count = !dice_one_in(&mv->dice, NO_SYMMETRY)};
    add_cycles(&mv->dice, &p.symmetries[0], 0, n,
               LENGTHS[dice_index(&mv->dice, sizeof LENGTHS / sizeof *LENGTHS)]);
    return p;
}

prescription prescribe_own(mover *mv, const formula *f, int n) {
    symmetries own;
    symmetries_find(f, &own);
    prescription p = {.n = n};
    if (!own.count || dice_one_in(&mv->dice, NO_SYMMETRY))
        return p;
    p.count = dice_one_in(&mv->dice, TWO_SYMMETRIES) ? 2 : 1;
    for (int k = 0; k < p.count; k++) {
        p.symmetries[k] = own.items[dice_index(&mv->dice, own.count)];
        add_cycles(&mv->dice, &p.symmetries[k], f->n, n, 2);
    }
    return p;
}

static bool has_cube(const formula *f, int first, clause c) {
    for (int i = first; i < f->m; i++)
        if (clause_equal(f->clauses[i], c))
            return true;
    return false;
}

/* Appends c and its images. False if there is no room for them. */
static bool add_orbit(formula *f, const prescription *p, clause c) {
    int first = f->m;
    f->clauses[f->m++] = c;
    for (int i = first; i < f->m && f->m <= MOST_CUBES; i++)
        for (int k = 0; k < p->count; k++) {
            clause image = symmetry_apply(&p->symmetries[k], f->clauses[i]);
            if (!has_cube(f, first, image))
                f->clauses[f->m++] = image;
        }
    return f->m <= MOST_CUBES;
}

/* Takes the cubes of f from `first` on out of the uncovered points. */
static void cover(mover *mv, const formula *f, int first) {
    for (int i = first; i < f->m; i++) {
        uint64_t pattern = cube_pattern(f->clauses[i]);
        for (size_t word = 0; word < point_words(f->n); word++)
            mv->uncovered[word] &= ~cube_word(f->clauses[i], pattern, word);
    }
}

static bool meets_uncovered(const mover *mv, int n, clause c) {
    uint64_t pattern = cube_pattern(c), common = 0;
    for (size_t word = 0; word < point_words(n); word++)
        common |= mv->uncovered[word] & cube_word(c, pattern, word);
    return common;
}

/* A random uncovered point, as a cube. False if there is none. */
static bool pick_point(mover *mv, int n, clause *point) {
    size_t words = point_words(n), start = dice_word(&mv->dice);
    for (size_t k = 0; k < words; k++) {
        size_t word = (start ^ k) % words;
        if (!mv->uncovered[word])
            continue;
        uint64_t ones =
            word << WORD_VARIABLES | (size_t)dice_member(&mv->dice, mv->uncovered[word]);
        *point = (clause){~ones & bits_below(n), ones & bits_below(n)};
        return true;
    }
    return false;
}

/* Takes out `wanted` cubes, with their images: a random one, and then ones that touch those taken.
 * `to` gets the others, orbit by orbit. */
static void remove_neighbours(mover *mv, const formula *from, const prescription *p, int wanted,
                              formula *to) {
    formula *removed = &mv->removed;
    assert(from->n <= p->n && p->n <= SEARCH_MAX_VARIABLES && from->m <= SEARCH_MAX_CLAUSES);
    removed->m = to->m = 0;
    to->n = p->n;
    uint64_t touching = bits_below(from->m), taken = 0;
    for (int count = 0; count < wanted && touching & ~taken; count++) {
        int next = dice_member(&mv->dice, touching & ~taken);
        clause c = from->clauses[next];
        if (!has_cube(removed, 0, c))
            add_orbit(removed, p, c);
        touching = taken ? touching : 0;
        taken |= bit_at(next);
        for (int i = 0; i < from->m; i++)
            touching |= (uint64_t)(count_bits(clause_clash(c, from->clauses[i])) <= 1) << i;
    }
    for (int k = 0, start = dice_index(&mv->dice, from->m); k < from->m; k++) {
        clause c = from->clauses[(start + k) % from->m];
        if (!has_cube(removed, 0, c) && !has_cube(to, 0, c))
            add_orbit(to, p, c);
    }
}

/* The least cube around c that its images either equal or avoid. It uses the room after f's
 * clauses. */
static clause join_with_images(formula *f, const prescription *p, clause c) {
    for (int first = f->m;;) {
        clause joined = c;
        add_orbit(f, p, c);
        for (int i = first + 1; i < f->m; i++)
            if (!clause_clash(c, f->clauses[i]))
                joined = clause_common(joined, f->clauses[i]);
        f->m = first;
        if (clause_equal(joined, c))
            return c;
        c = joined;
    }
}

/* A new cube of a hitting formula meets no other, and that of a saturated one swallows none. */
static bool fits(const mover *mv, const formula *f, clause c) {
    for (int i = 0; i < f->m; i++)
        if (mv->hitting ? !clause_clash(c, f->clauses[i]) : clause_subsumes(c, f->clauses[i]))
            return false;
    return true;
}

/* Frees the variables of a point in a random order, where the cube still fits in f. A `shy` cube
 * passes over some, which is how a formula gains clauses and variables. */
static clause grow(mover *mv, formula *f, const prescription *p, clause c, bool shy) {
    bool joins = p->count && (mv->hitting || dice_one_in(&mv->dice, 2));
    for (uint64_t untried = bits_below(f->n); untried; untried &= clause_variables(c)) {
        uint64_t v = bit_at(dice_member(&mv->dice, untried));
        untried &= ~v;
        clause wider = {c.pos & ~v, c.neg & ~v}, gained = {c.pos ^ v, c.neg ^ v};
        if (!fits(mv, f, wider) || (shy && dice_one_in(&mv->dice, SHY_STEP)))
            continue;
        if (!mv->hitting && !meets_uncovered(mv, f->n, gained) &&
            !dice_one_in(&mv->dice, IDLE_STEP))
            continue;
        if (joins)
            wider = join_with_images(f, p, wider);
        if (!joins || fits(mv, f, wider))
            c = wider;
    }
    return c;
}

/* Shrinks each cube in turn to the span of the points that it alone covers, and drops it if there
 * are none (Lemma 3 of docs/mathematics/saturated.md). The new cubes come last, and so shrink
 * least. */
static void saturate(mover *mv, formula *f) {
    size_t words = point_words(f->n);
    memset(mv->covered_later[f->m], 0, words * sizeof(uint64_t));
    for (int i = f->m; i-- > 1;) {
        uint64_t pattern = cube_pattern(f->clauses[i]);
        for (size_t word = 0; word < words; word++)
            mv->covered_later[i][word] =
                mv->covered_later[i + 1][word] | cube_word(f->clauses[i], pattern, word);
    }
    memset(mv->uncovered, 0xff, words * sizeof(uint64_t));
    int count = f->m;
    f->m = 0;
    for (int i = 0; i < count; i++) {
        uint64_t *outside = mv->covered_later[i + 1];
        for (size_t word = 0; word < words; word++)
            outside[word] = ~outside[word];
        if (points_span(outside, mv->uncovered, words, f->n, &f->clauses[f->m]))
            cover(mv, f, f->m++);
    }
}

bool move_recut(mover *mv, const formula *from, const prescription *p, formula *to) {
    int least = mv->hitting ? LEAST_TAKEN_IF_HITTING : 1;
    int most = mv->hitting ? MOST_TAKEN_IF_HITTING : MOST_TAKEN_OTHERWISE;
    remove_neighbours(mv, from, p, least + dice_index(&mv->dice, most - least + 1), to);
    memset(mv->uncovered, 0xff, point_words(p->n) * sizeof(uint64_t));
    cover(mv, to, 0);
    bool changed = false, shy = p->n > from->n || dice_one_in(&mv->dice, SHY_MOVE);
    for (clause point; pick_point(mv, p->n, &point); shy = false) {
        clause c = grow(mv, to, p, point, shy);
        int first = to->m;
        if (!add_orbit(to, p, c) || (mv->hitting && to->m > SEARCH_MAX_CLAUSES))
            return false;
        cover(mv, to, first);
        changed |= !has_cube(&mv->removed, 0, c);
    }
    if (changed && !mv->hitting)
        saturate(mv, to);
    return changed && to->m <= SEARCH_MAX_CLAUSES;
}

bool move_split(mover *mv, const formula *from, const prescription *p, formula *to) {
    remove_neighbours(mv, from, p, 1, to);
    clause whole = mv->removed.clauses[0];
    uint64_t free_variables = bits_below(p->n) & ~clause_variables(whole);
    if (!free_variables)
        return false;
    int v = dice_member(&mv->dice, free_variables);
    for (int side = 0; side < 2; side++)
        if (!has_cube(to, 0, clause_with(whole, v, side)) &&
            !add_orbit(to, p, clause_with(whole, v, side)))
            return false;
    if (!mv->hitting)
        saturate(mv, to);
    /* A symmetry that fixes the cube and moves v makes the halves' images overlap. */
    return to->m <= SEARCH_MAX_CLAUSES && (!mv->hitting || formula_is_hitting(to, NULL));
}
