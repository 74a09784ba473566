/* The numbers behind the plots: for each class and m, counts and the distribution of hardness. */
#pragma once

#include "query/survey.h"

typedef enum { PLOT_HARDNESS, PLOT_GROWTH, PLOT_HISTOGRAM } plot_kind;

typedef struct {
    formula_class class;
    int m;
    uint64_t count, solved;
    int greatest;
    /* Over the solved formulas. The weight is the number of isomorphic copies, 2^n n! / |Aut|. */
    double hardness_sum, weight_sum, weighted_hardness_sum;
    bool generated;
} level_statistics;

typedef struct {
    formula_class class;
    int hardness;
    uint64_t count;
} histogram_bar;

/* Zero-initialise it, and set the first two members. */
typedef struct {
    plot_kind kind;
    bool plain_mean;
    buffer levels, bars; /* in the order in which classes were added, then rising */
} statistics;

/* Adds one class's levels, those with their bit m - 1 in `levels`. */
bool statistics_add(statistics *s, const survey *of_class, uint64_t levels, failure *why);
void statistics_free(statistics *s);

double statistics_mean(const statistics *s, const level_statistics *l);
bool statistics_level_is_complete(const statistics *s, const level_statistics *l);

/* The level that a bar belongs to. A histogram has one level for each class. */
const level_statistics *statistics_level_of(const statistics *s, const histogram_bar *bar);

void statistics_print_csv(buffer *out, const statistics *s);
