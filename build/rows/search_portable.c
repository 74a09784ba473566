/* The search over rows in portable vectors: what search_scalar.c defines, for four lanes. */
#include "build/rows/state.h"
#include "catalog/support/portable.h"

/* Weights are summed five columns at a time, from tables. */
enum { LANES = 4, FIFTHS = COLUMNS / 5 };
typedef int32_t lanes __attribute__((vector_size(4 * LANES)));

static inline unsigned zero_lanes(lanes words) {
    u64x2 bits = (u64x2)((words == 0) & (lanes){1, 2, 4, 8});
    uint64_t both = bits[0] | bits[1];
    return (uint32_t)(both | both >> 32);
}

/* Each lane is written, and the next one overwrites it unless it is chosen. */
static inline void store_chosen(uint32_t *to, unsigned chosen, lanes words) {
    for (int lane = 0; lane < LANES; lane++) {
        *to = (uint32_t)words[lane];
        to += chosen >> lane & 1;
    }
}

typedef struct {
    uint32_t sums[FIFTHS][32];
} weight_table;

static inline void fill_weights(weight_table *table, const uint32_t *weights) {
    for (int k = 0; k < FIFTHS; k++) {
        const uint32_t *w = weights + 5 * k;
        u32x4 sums[8] = {{0, w[0], w[1], w[0] + w[1]}};
        for (int i = 0; i < 3; i++)
            for (int set = 0; set < 1 << i; set++)
                sums[set | 1 << i] = sums[set] + w[2 + i];
        memcpy(table->sums[k], sums, sizeof sums);
    }
}

static inline int32_t weigh_one(const weight_table *table, uint32_t set) {
    uint32_t sum = 0;
    for (int k = 0; k < FIFTHS; k++)
        sum += table->sums[k][set >> 5 * k & 31];
    return (int32_t)sum;
}

static inline lanes weigh(const weight_table *table, lanes sets) {
    u32x4 s = (u32x4)sets;
    return (lanes){weigh_one(table, s[0]), weigh_one(table, s[1]), weigh_one(table, s[2]),
                   weigh_one(table, s[3])};
}

#include "build/rows/search.h"

void search_unit_portable(row_search *s, uint32_t *position) {
    search_unit(s, position);
}
