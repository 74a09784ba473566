/* What a statement turned out to use. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Sets of fields have bit i for FIELDS[i]. */
typedef struct {
    uint64_t fields;       /* all that it reads */
    bool reads_table;      /* `formulas`, as a subquery does, and not just the row at hand */
    uint64_t table_fields; /* those that it reads there */
    bool unusual_function; /* one that may be random, or make a value of NULL */
} sql_usage;

static inline void sql_usage_add(sql_usage *sum, sql_usage more) {
    sum->fields |= more.fields;
    sum->reads_table |= more.reads_table;
    sum->table_fields |= more.table_fields;
    sum->unusual_function |= more.unusual_function;
}
