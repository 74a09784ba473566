/* The search over rows for any processor. Its two loops define what the vector twins compute. */
#include "build/rows/state.h"

/* Weights are summed four columns at a time, from tables. */
enum { NIBBLES = COLUMNS / 4 };

/* Copies to `to`, in order, the candidates that pass the filter. Returns the columns they reach. */
static inline uint32_t filter_candidates(const candidate_list *from, const candidate_filter *filter,
                                         candidate_list *to) {
    uint32_t sums[NIBBLES][16];
    for (int k = 0; k < NIBBLES; k++) {
        sums[k][0] = 0;
        for (unsigned set = 1; set < 16; set++)
            sums[k][set] = sums[k][set & (set - 1)] + filter->weights[4 * k + lowest_bit(set)];
    }
    uint32_t reached = 0;
    size_t count = 0;
    for (size_t at = 0; at < from->count; at++) {
        row r = candidate_row(from, at);
        if (row_columns(r) & ~filter->unfinished)
            continue;
        uint32_t balance = 0;
        for (int k = 0; k < NIBBLES; k++)
            balance += sums[k][r.plus >> 4 * k & 15] - sums[k][r.minus >> 4 * k & 15];
        if (balance == 0 && from->ranks.items[at] <= filter->greatest_rank) {
            to->plus.items[count] = r.plus;
            to->minus.items[count] = r.minus;
            reached |= row_columns(r);
            count++;
        }
    }
    to->count = count;
    return reached;
}

/* Narrows each of the first `count` boxes by r's positive literal, and appends at `*end` those that
 * keep two or more clauses inside. True if one of these holds a factor; `*end` is then of no use.
 */
static inline bool narrow_boxes(box_stack *boxes, size_t count, row r, size_t *end) {
    uint32_t *insides = boxes->inside.items, *meetings = boxes->meeting.items;
    size_t made = *end;
    bool factor = false;
    for (size_t k = 0; k < count; k++) {
        uint32_t inside = insides[k] & r.plus, meeting = meetings[k] & ~r.minus;
        bool several = inside & (inside - 1);
        factor |= several & (inside == meeting);
        insides[made] = inside;
        meetings[made] = meeting;
        made += several;
    }
    *end = made;
    return factor;
}

#include "build/rows/search.h"

void search_unit_scalar(row_search *s, uint32_t *position) {
    search_unit(s, position);
}
