/* Lays out a refutation's graph in layers, with the empty clause at the bottom. An edge that skips
 * layers gets a node without width in each of them, so that it passes between the boxes. */
#pragma once

#include "catalog/formula/long_refutation.h"

enum { NO_NODE = -1 };

typedef struct {
    int layer;       /* 0 for the empty clause, and rising towards the axioms */
    int above[2];    /* the nodes that its edges come from, or NO_NODE */
    double width, x; /* x is that of its middle */
} layered_node;

/* Node i is line i of the refutation, and the places that edges pass through come after those. */
typedef VECTOR(layered_node) layered_graph;

/* `graph` has a node for each line, with only its width set. That is 0 for the lines to leave out,
 * which must be no premises. Leaves at least `gap` between neighbours. False if memory ran out. */
bool layers_arrange(layered_graph *graph, const long_refutation *r, double gap);
