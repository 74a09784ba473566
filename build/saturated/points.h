/* Cubes and spans as sets of points. The including file defines, for its instruction set:
 *
 *   unsigned occupied_words(point_set)    bit w: word w is not 0
 *   literal_set span_within_words(const point_tables *, point_set)
 *                                         the literals of variables 0..5 that all points falsify */
#pragma once

#include "build/saturated/grower.h"

static inline bool no_points(point_set points) {
    return !occupied_words(points);
}

static inline int count_points(point_set points) {
    int count = 0;
    for (int word = 0; word < POINT_WORDS; word++)
        count += count_bits(points[word]);
    return count;
}

/* The literals that all the points falsify. For no points that is every literal, hence no cube. */
static inline literal_set span(const point_tables *t, point_set points) {
    return span_within_words(t, points) | t->word_spans[occupied_words(points)];
}

static inline point_set points_of(const point_tables *t, literal_set cube) {
    uint64_t bits =
        t->bits[0][cube % TRIPLE_SETS] & t->bits[1][(cube >> TRIPLE_LITERALS) % TRIPLE_SETS];
    return t->words[cube >> 2 * TRIPLE_LITERALS] & bits;
}

/* The literals that the first of some points falsifies. */
static inline literal_set first_point(const point_tables *t, point_set points) {
    int word = lowest_bit(occupied_words(points));
    point_set first = (point_set){0} | bit_at(lowest_bit(points[word]));
    return span_within_words(t, first) | t->word_spans[bit_at(word)];
}

/* The points that lie in at least one of some cubes, and in at least two. */
typedef struct {
    point_set once, twice;
} cover_count;

static inline void cover_count_add(cover_count *count, point_set points) {
    count->twice |= count->once & points;
    count->once |= points;
}
