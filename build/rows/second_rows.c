/* Lists the rows that are balanced against the first by meeting in the middle, which takes 3^(m/2)
 * steps plus one for each row instead of 3^m. */
#include "build/rows/state.h"

typedef struct {
    uint64_t sum; /* both balances, 32 bits each */
    row signs;
    uint32_t next; /* in the hash chain, plus one */
} half;

/* Writes all sign patterns on the columns. */
static size_t list_halves(const enumerator *e, uint32_t columns, half *out) {
    row first = e->unit->first;
    size_t count = 1;
    out[0] = (half){0};
    for (; columns; columns &= columns - 1) {
        int i = lowest_bit(columns);
        uint64_t weight = bit_at(COLUMNS - e->unit->sizes[i]);
        uint64_t sum = weight + (weight << 32) * ((uint64_t)(first.plus >> i & 1) -
                                                  (uint64_t)(first.minus >> i & 1));
        for (size_t k = 0; k < count; k++) {
            row r = out[k].signs;
            out[count + k] = (half){out[k].sum + sum, {r.plus | 1u << i, r.minus}, 0};
            out[2 * count + k] = (half){out[k].sum - sum, {r.plus, r.minus | 1u << i}, 0};
        }
        count *= 3;
    }
    return count;
}

static size_t power_of_three(int exponent) {
    return exponent ? 3 * power_of_three(exponent - 1) : 1;
}

static size_t slot(uint64_t sum, int width) {
    return (size_t)(sum * 0x9e3779b97f4a7c15 >> (64 - width));
}

void list_second_rows(enumerator *e) {
    uint32_t open = e->nodes[1].open, high = open;
    for (int k = count_bits(open) / 2; k > 0; k--)
        high &= high - 1;
    size_t low_count = power_of_three(count_bits(open ^ high));
    int width = 65 - __builtin_clzll(low_count);
    row_list *list = &e->lists[1];
    list->count = 0;
    if (!buffer_reserve(&e->halves, 4 * low_count * sizeof(half)) ||
        !buffer_reserve(&e->heads, sizeof(uint32_t) << width) || !row_list_reserve(list, 0)) {
        e->failed = true;
        return;
    }
    half *lows = BUFFER_ITEMS(e->halves, half), *highs = lows + list_halves(e, open ^ high, lows);
    size_t high_count = list_halves(e, high, highs);
    uint32_t *heads = memset(e->heads.data, 0, sizeof(uint32_t) << width);
    for (uint32_t k = 0; k < low_count; k++) {
        lows[k].next = heads[slot(lows[k].sum, width)];
        heads[slot(lows[k].sum, width)] = k + 1;
    }
    for (size_t h = 0; h < high_count; h++) {
        row upper = highs[h].signs;
        if (upper.plus < upper.minus) /* of a row and its negation, keep one */
            continue;
        if (!row_list_reserve(list, list->count + low_count)) {
            e->failed = true;
            return;
        }
        for (uint32_t k = heads[slot(-highs[h].sum, width)]; k; k = lows[k - 1].next) {
            row r = {upper.plus | lows[k - 1].signs.plus, upper.minus | lows[k - 1].signs.minus};
            list->plus[list->count] = r.plus;
            list->minus[list->count] = r.minus;
            list->count += lows[k - 1].sum == -highs[h].sum && r.plus > r.minus;
        }
    }
}
