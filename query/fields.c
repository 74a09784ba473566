#include "query/fields.h"

#include "catalog/formats/formulas/print.h"
#include "catalog/formula/id.h"

const char *const FIELD_NAMES[FIELD_COUNT + 1] = {
    "id",      "n",           "m",        "deficiency", "literals", "aut",  "hitting",
    "regular", "irreducible", "hardness", "lower",      "upper",    "tree", NULL};

static int64_t known_if_positive(int value) {
    return value ? value : NOT_KNOWN;
}

int64_t record_field(const record *r, field which) {
    switch (which) {
    case FIELD_N:
        return r->segment.n;
    case FIELD_M:
        return r->segment.m;
    case FIELD_DEFICIENCY:
        return r->segment.m - r->segment.n;
    case FIELD_LITERALS:
        return r->segment.literals;
    case FIELD_AUT:
        return (int64_t)r->facts.aut;
    case FIELD_HITTING:
        return (r->facts.traits & HITTING) != 0;
    case FIELD_REGULAR:
        return (r->facts.traits & REGULAR) != 0;
    case FIELD_IRREDUCIBLE:
        return (r->facts.traits & IRREDUCIBLE) != 0;
    case FIELD_HARDNESS:
        return known_if_positive(facts_hardness(&r->facts));
    case FIELD_LOWER:
        return r->facts.lower;
    case FIELD_UPPER:
        return known_if_positive(r->facts.upper);
    case FIELD_TREE:
        return known_if_positive(r->facts.tree);
    default:
        return NOT_KNOWN;
    }
}

record group_stand_in(const group *g, int hardness) {
    facts shared = facts_initial(g->segment.m, g->traits, 1);
    if (hardness)
        shared.lower = shared.upper = (uint16_t)hardness;
    return (record){.segment = g->segment, .facts = shared};
}

description describe_record(const record *r, const formula *f) {
    description d = {.formula = f, .canonical = f};
    for (field which = 0; which < FIELD_COUNT; which++)
        d.values[which] = record_field(r, which);
    return d;
}

void describe_bounds(description *d, int lower, int upper, int tree) {
    d->values[FIELD_HARDNESS] = known_if_positive(lower == upper ? upper : 0);
    d->values[FIELD_LOWER] = known_if_positive(lower);
    d->values[FIELD_UPPER] = known_if_positive(upper);
    d->values[FIELD_TREE] = known_if_positive(tree);
}

void print_field(buffer *out, const description *d, field which, const char *unknown) {
    int64_t value = d->values[which];
    if (which == FIELD_ID && d->canonical)
        id_print(out, d->canonical);
    else if (which == FIELD_AUT && d->group)
        symmetry_print_order(out, d->group);
    else if (value == NOT_KNOWN && which != FIELD_DEFICIENCY) /* which may well be -1 */
        buffer_text(out, unknown);
    else if (field_is_boolean(which))
        buffer_text(out, value ? "true" : "false");
    else
        buffer_int(out, value);
}

void print_hardness(buffer *out, const description *d) {
    int64_t lower = d->values[FIELD_LOWER], upper = d->values[FIELD_UPPER];
    buffer_text(out, upper == NOT_KNOWN ? ">=" : "");
    buffer_int(out, lower);
    if (upper > lower) {
        buffer_text(out, "..");
        buffer_int(out, upper);
    }
}

void print_json_steps(buffer *out, const refutation *proof) {
    buffer_char(out, '[');
    for (int i = 0; i < proof->count; i++) {
        buffer_text(out, i ? ",[" : "[");
        buffer_int(out, proof->steps[i].left + 1);
        buffer_char(out, ',');
        buffer_int(out, proof->steps[i].right + 1);
        buffer_char(out, ']');
    }
    buffer_char(out, ']');
}

void print_json_fields(buffer *out, const description *d) {
    for (field which = 0; which < FIELD_COUNT; which++) {
        bool quoted = which == FIELD_ID && d->canonical;
        buffer_char(out, '"');
        buffer_text(out, FIELD_NAMES[which]);
        buffer_text(out, "\":");
        if (quoted)
            buffer_char(out, '"');
        print_field(out, d, which, "null");
        if (quoted)
            buffer_char(out, '"');
        buffer_char(out, ',');
    }
    buffer_text(out, "\"clauses\":");
    print_json_clauses(out, d->formula, d->names);
}
