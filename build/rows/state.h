/* The enumerator's work space, shared by its parts and by its copies for each instruction set. */
#pragma once

#include "build/rows/node.h"

/* Vector code may read and write this many entries past the end of a list. */
enum { LIST_SLACK = 16 };

/* The rows that may still be added below a node, each variable with one of its two signs. */
typedef struct {
    uint32_t *plus, *minus;
    uint64_t *keys;  /* at that node */
    uint32_t *picks; /* scratch: the entries that pass a filter */
    size_t count, capacity;
} row_list;

/* A subcube over the rows so far: the clauses inside it, and those that meet it. */
typedef struct {
    uint32_t inside, meeting;
} box;

typedef void search_function(enumerator *e, uint32_t *position);

struct enumerator {
    search_function *search;
    const level *level;
    const unit *unit;
    const enumerator_sink *sink;
    int greatest_n;
    bool failed;

    /* Indexed by the number of rows. */
    node nodes[COLUMNS + 1];
    row_list lists[COLUMNS + 1];
    uint32_t mixed[COLUMNS + 1][COLUMNS]; /* the weights, mixed with the products of the rows */
    size_t box_counts[COLUMNS + 1];
    bool reducible[COLUMNS + 1];

    buffer boxes;
    buffer halves, heads; /* scratch of list_second_rows */
    formula found;
};

bool row_list_reserve(row_list *list, size_t count);

/* Fills lists[1] with every row that is balanced against the first. */
void list_second_rows(enumerator *e);

/* Hands the finished matrix with `n` rows to the sink. */
void enumerator_emit(enumerator *e, int n);

search_function rows_search_scalar, rows_search_avx2, rows_search_avx512;
