/* The search over rows for any processor, and the plain twin of the vector filters. */
#include "build/rows/state.h"

enum { NIBBLES = COLUMNS / 4 };

static inline size_t pick_balanced(const row_list *list, const uint32_t *weights, uint32_t open) {
    uint32_t sums[NIBBLES][16];
    for (int k = 0; k < NIBBLES; k++) {
        sums[k][0] = 0;
        for (unsigned set = 1; set < 16; set++)
            sums[k][set] = sums[k][set & (set - 1)] + weights[4 * k + lowest_bit(set)];
    }
    size_t count = 0;
    for (size_t at = 0; at < list->count; at++) {
        uint32_t plus = list->plus[at], minus = list->minus[at], balance = (plus | minus) & ~open;
        if (balance)
            continue;
        for (int k = 0; k < NIBBLES; k++)
            balance += sums[k][plus >> 4 * k & 15] - sums[k][minus >> 4 * k & 15];
        list->picks[count] = (uint32_t)at;
        count += !balance;
    }
    return count;
}

#include "build/rows/rows.h"

void rows_search_scalar(enumerator *e, uint32_t *position) {
    search_unit(e, position);
}
