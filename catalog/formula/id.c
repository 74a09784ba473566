#include "catalog/formula/id.h"

#include "catalog/formula/canonical.h"

enum {
    MAX_DIGITS = MAX_VARIABLES * MAX_CLAUSES / 3 + 1,
    DIGIT_VALUES = 27, /* three ternary cells; the other five of 32 are never used */
    DIGIT_BITS = 5,
    STRIDE = 32, /* cells moved at once, so that they fit in a word with the two left over */
    PAST_ALL_LIMITS = 1000000,
    SHOWN_LENGTH = 80 /* of a bad id in a message */
};

static const char ALPHABET[] = "0123456789abcdefghijklmnopqrstuv";

static int digit_count(int n, int m) {
    return n ? (n * m + 2) / 3 : 1;
}

/* Three cells as bit sets, the first cell in bit 0, and their ternary value with 1 for each. */
static const uint8_t TERNARY[8] = {0, 9, 3, 12, 1, 10, 4, 13};

/* `negative` and `absent` are queues of the `held` cells that make no whole digit yet. */
static void to_digits(const formula *f, uint8_t *digits) {
    uint64_t negative = 0, absent = 0;
    int held = 0;
    digits[0] = 0;
    for (int i = 0; i < f->m; i++)
        for (int v = 0; v < f->n; v += STRIDE) {
            int take = f->n - v < STRIDE ? f->n - v : STRIDE;
            negative |= (f->clauses[i].neg >> v & bits_below(take)) << held;
            absent |= (~clause_variables(f->clauses[i]) >> v & bits_below(take)) << held;
            for (held += take; held >= 3; held -= 3, negative >>= 3, absent >>= 3)
                *digits++ = (uint8_t)(TERNARY[negative & 7] + 2 * TERNARY[absent & 7]);
        }
    if (held)
        *digits = (uint8_t)(TERNARY[negative & 7] + 2 * TERNARY[absent & 7]);
}

/* The way back: the cells of the digit d that have the value t, as a set, for each of the digits.
 */
#define CELLS(d, t) (((d) / 9 == (t)) | ((d) / 3 % 3 == (t)) << 1 | ((d) % 3 == (t)) << 2)
#define THREE(d, t) CELLS(d, t), CELLS((d) + 1, t), CELLS((d) + 2, t)
#define NINE(d, t) THREE(d, t), THREE((d) + 3, t), THREE((d) + 6, t)
static const uint8_t NEGATIVE[DIGIT_VALUES] = {NINE(0, 1), NINE(9, 1), NINE(18, 1)};
static const uint8_t ABSENT[DIGIT_VALUES] = {NINE(0, 2), NINE(9, 2), NINE(18, 2)};

static bool from_digits(const uint8_t *digits, int n, int m, formula *f) {
    uint64_t negative = 0, absent = 0, used = 0;
    int held = 0;
    f->n = n;
    f->m = m;
    for (int i = 0; i < m; i++) {
        clause c = {0, 0};
        for (int v = 0; v < n; v += STRIDE) {
            int take = n - v < STRIDE ? n - v : STRIDE;
            for (; held < take; held += 3, digits++) {
                if (*digits >= DIGIT_VALUES)
                    return false;
                negative |= (uint64_t)NEGATIVE[*digits] << held;
                absent |= (uint64_t)ABSENT[*digits] << held;
            }
            c.neg |= (negative & bits_below(take)) << v;
            c.pos |= (~(negative | absent) & bits_below(take)) << v;
            negative >>= take;
            absent >>= take;
            held -= take;
        }
        f->clauses[i] = c;
        used |= clause_variables(c);
    }
    /* The padding is zeros, every variable occurs, and the empty clause's one digit is 0. */
    return !negative && !absent && used == bits_below(n) && (n || !*digits);
}

void id_print(buffer *out, const formula *canonical) {
    size_t count = (size_t)digit_count(canonical->n, canonical->m);
    buffer_int(out, canonical->n);
    buffer_char(out, '.');
    buffer_int(out, canonical->m);
    buffer_char(out, '.');
    if (!buffer_reserve(out, count))
        return;
    char *text = out->data + out->size;
    to_digits(canonical, (uint8_t *)text);
    for (size_t i = 0; i < count; i++)
        text[i] = ALPHABET[(uint8_t)text[i]];
    out->size += count;
}

int id_length(int n, int m) {
    return decimal_width((uint64_t)n) + decimal_width((uint64_t)m) + 2 + digit_count(n, m);
}

/* Reads "digits." and advances. Values past every limit saturate. */
static bool take_number(const char **at, const char *end, int *value) {
    const char *start = *at;
    for (*value = 0; *at < end && **at >= '0' && **at <= '9'; ++*at)
        if (*value < PAST_ALL_LIMITS)
            *value = *value * 10 + (**at - '0');
    if (*at == start || *at == end || **at != '.')
        return false;
    ++*at;
    return true;
}

bool id_has_shape(const char *text, size_t length) {
    const char *end = text + length;
    int n, m;
    return take_number(&text, end, &n) && take_number(&text, end, &m);
}

bool id_unpack(const char *text, size_t length, formula *f, failure *why) {
    const char *at = text, *end = text + length;
    int n, m, shown = length > SHOWN_LENGTH ? SHOWN_LENGTH : (int)length;
    if (!take_number(&at, end, &n) || !take_number(&at, end, &m))
        return refuse_usage(why, "bad id '%.*s': it must start with N.M.", shown, text);
    if (n > MAX_VARIABLES || m < 1 || m > MAX_CLAUSES)
        return refuse_usage(why, "bad id '%.*s': N must be at most %d and M between 1 and %d",
                            shown, text, MAX_VARIABLES, MAX_CLAUSES);
    int count = digit_count(n, m);
    if (at - text + count != id_length(n, m))
        return refuse_usage(why, "bad id '%.*s': N and M must have no leading zeros", shown, text);
    if (end - at != count)
        return refuse_usage(why, "bad id '%.*s': %d.%d. must be followed by %d digits, not %td",
                            shown, text, n, m, count, end - at);
    uint8_t digits[MAX_DIGITS];
    memset(digits, 0, (size_t)count);
    for (int i = 0; i < count; i++) {
        bool decimal = at[i] >= '0' && at[i] <= '9';
        if (!decimal && (at[i] < 'a' || at[i] > 'v'))
            return refuse_usage(why, "bad id '%.*s': character %td is not one of 0-9a-v", shown,
                                text, at - text + i + 1);
        digits[i] = (uint8_t)(decimal ? at[i] - '0' : at[i] - 'a' + 10);
    }
    return from_digits(digits, n, m, f) ||
           refuse_usage(why, "bad id '%.*s': its digits spell no formula", shown, text);
}

bool id_parse(const char *text, size_t length, formula *f, failure *why) {
    formula canonical;
    if (!id_unpack(text, length, f, why))
        return false;
    bool repeats = formula_drop_repeats(f) > 0;
    if (!repeats && !formula_canonical(f, &canonical, NULL, NULL))
        return refuse(why, "the id is too large to be checked");
    if (repeats || !formula_equal(f, &canonical))
        return refuse_usage(why, "bad id '%.*s': it is not a canonical form; is it mistyped?",
                            length > SHOWN_LENGTH ? SHOWN_LENGTH : (int)length, text);
    return true;
}

size_t certificate_size(int n, int m) {
    return (size_t)(DIGIT_BITS * digit_count(n, m) + 7) / 8;
}

void certificate_pack(const formula *canonical, uint8_t *bytes) {
    uint8_t digits[MAX_DIGITS];
    int count = digit_count(canonical->n, canonical->m);
    memset(digits, 0, (size_t)count);
    to_digits(canonical, digits);
    unsigned pending = 0, held = 0;
    for (int i = 0; i < count; i++) {
        pending = (pending & 0xff) << DIGIT_BITS | digits[i];
        held += DIGIT_BITS;
        if (held >= 8) {
            held -= 8;
            *bytes++ = (uint8_t)(pending >> held);
        }
    }
    if (held)
        *bytes = (uint8_t)(pending << (8 - held));
}

bool certificate_unpack(const uint8_t *bytes, int n, int m, formula *f) {
    uint8_t digits[MAX_DIGITS];
    unsigned pending = 0, held = 0;
    int count = digit_count(n, m);
    memset(digits, 0, (size_t)count);
    for (int i = 0; i < count; i++) {
        if (held < DIGIT_BITS) {
            pending = (pending & 0xff) << 8 | *bytes++;
            held += 8;
        }
        held -= DIGIT_BITS;
        digits[i] = (uint8_t)(pending >> held & bits_below(DIGIT_BITS));
    }
    return !(pending & bits_below((int)held)) && from_digits(digits, n, m, f);
}

bool id_scheme_holds(void) {
    /* These define the scheme by example: rigid and symmetric formulas, which must stay fixed. */
    static const char *const WITNESSES[] = {"3.5.6bm1c",
                                            "4.6.5nn5o4f1",
                                            "4.8.1jlib47mig9",
                                            "4.12.0ifbb19d9cd9cdad",
                                            "5.11.26bkeihclfb4bdlf1m9",
                                            "7.14.28j8qm80hjbomhfbnijoeh6emmq9h1em9",
                                            "8.12.0qo5qj8q4qpoo5kjh8aopel8happbnmh"};
    formula f;
    failure why;
    for (size_t i = 0; i < sizeof WITNESSES / sizeof *WITNESSES; i++)
        if (!id_parse(WITNESSES[i], strlen(WITNESSES[i]), &f, &why))
            return false;
    return true;
}
