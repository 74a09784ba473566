#include "catalog/formats/tracecheck.h"

#include <inttypes.h>
#include <stdlib.h>

typedef enum { UNSEEN, IN_PROGRESS, SETTLED } progress;

typedef struct {
    int64_t id;
    int number; /* in the text; 0 for an axiom that only the formula states */
    clause clause;
    bool stated;          /* the clause is known: written out, or derived already */
    size_t first, count;  /* its premises, in the list of all */
    size_t settled_count; /* of those, for the walk */
    progress progress;
} line;

typedef struct {
    const input *in;
    buffer lines, premises, stack, chain;
    int bad_line; /* the least so far, or 0 */
    failure *why;
} proof;

/* Lines are checked in the order of their dependencies, so only the earliest complaint stays. */
#define COMPLAIN(p, number, format, ...)                                                           \
    do {                                                                                           \
        if (!(p)->bad_line || (number) < (p)->bad_line) {                                          \
            (p)->bad_line = (number);                                                              \
            failure_set((p)->why, false, "line %d: " format, (number), __VA_ARGS__);               \
        }                                                                                          \
    } while (0)

static bool read_number(proof *p, scanner *s, int start, int64_t *value) {
    token t;
    if (!scanner_find_content(s) || !scanner_token(s, "", &t))
        COMPLAIN(p, start, "%s", "the proof ends in the middle of this line");
    else if (!token_integer(t, value))
        COMPLAIN(p, s->line, "'%.*s' is not a number", TOKEN_SHOWN(t));
    else
        return true;
    return false;
}

static bool read_literals(proof *p, scanner *s, line *l) {
    scanner ahead = *s;
    token t;
    if (scanner_token(&ahead, "", &t) && token_is(t, "*")) {
        *s = ahead;
        return true;
    }
    l->stated = true;
    for (int64_t literal; read_number(p, s, l->number, &literal);) {
        if (!literal)
            return true;
        int v = input_variable(p->in, literal < 0 ? -literal : literal);
        if (v < 0)
            COMPLAIN(p, l->number, "the literal %" PRId64 " is on no variable of the formula",
                     literal);
        else
            l->clause = clause_with(l->clause, v, literal < 0);
    }
    return false;
}

/* False if the text could not be read to its end. */
static bool read_lines(proof *p, scanner s) {
    while (scanner_find_content(&s)) {
        line l = {.number = s.line, .first = BUFFER_COUNT(p->premises, int64_t)};
        if (!read_number(p, &s, l.number, &l.id) || !read_literals(p, &s, &l))
            return false;
        for (int64_t premise;; l.count++) {
            if (!read_number(p, &s, l.number, &premise))
                return false;
            if (!premise)
                break;
            buffer_add(&p->premises, &premise, sizeof premise);
        }
        if (l.id < 1)
            COMPLAIN(p, l.number, "the id %" PRId64 " is not positive", l.id);
        buffer_add(&p->lines, &l, sizeof l);
    }
    return true;
}

static int compare_ids(const void *a, const void *b) {
    const line *x = a, *y = b;
    return (x->id > y->id) - (x->id < y->id);
}

static int compare_lines(const void *a, const void *b) {
    int order = compare_ids(a, b);
    return order ? order : ((const line *)a)->number - ((const line *)b)->number;
}

static line *find_line(const proof *p, size_t count, int64_t id) {
    return count ? bsearch(&(line){.id = id}, p->lines.data, count, sizeof(line), compare_ids)
                 : NULL;
}

static line *premise_of(const proof *p, const line *l, size_t k) {
    int64_t id = BUFFER_ITEMS(p->premises, int64_t)[l->first + k];
    return find_line(p, BUFFER_COUNT(p->lines, line), id);
}

static void add_unstated_axioms(proof *p) {
    bool added[MAX_CLAUSES] = {false};
    size_t written = BUFFER_COUNT(p->lines, line);
    buffer_sort(&p->lines, sizeof(line), compare_lines);
    for (size_t k = 0; k < BUFFER_COUNT(p->premises, int64_t); k++) {
        int64_t id = BUFFER_ITEMS(p->premises, int64_t)[k];
        int i = input_clause(p->in, id);
        if (i >= 0 && !added[i] && !find_line(p, written, id)) {
            line axiom = {.id = id, .clause = p->in->formula.clauses[i], .stated = true};
            buffer_add(&p->lines, &axiom, sizeof axiom);
            added[i] = true;
        }
    }
    buffer_sort(&p->lines, sizeof(line), compare_lines);
}

static bool resolves_in_order(const clause *chain, size_t count, clause *result) {
    *result = chain[0];
    for (size_t k = 1; k < count; k++) {
        if (count_bits(clause_clash(*result, chain[k])) != 1)
            return false;
        *result = clause_resolve(*result, chain[k]);
    }
    return true;
}

/* Unit propagation from the negated goal meets the premises of a chain in reverse. */
static void order_chain(clause *chain, size_t count, clause goal) {
    for (size_t left = count, k = 0; left > 1 && k < left;) {
        clause c = chain[k];
        uint64_t free = clause_variables(c) & ~clause_variables(goal);
        if (clause_clash(c, goal) || count_bits(free) != 1) {
            k++;
            continue;
        }
        goal = clause_with(goal, lowest_bit(free), c.pos & free);
        chain[k] = chain[--left];
        chain[left] = c;
        k = 0;
    }
}

static void check_derived(proof *p, line *l) {
    clause all = {0, 0}, result;
    p->chain.size = 0;
    for (size_t k = 0; k < l->count; k++) {
        const line *premise = premise_of(p, l, k);
        if (!premise || !premise->stated) /* there is a complaint already */
            return;
        buffer_add(&p->chain, &premise->clause, sizeof(clause));
        all = (clause){all.pos | premise->clause.pos, all.neg | premise->clause.neg};
    }
    clause *chain = BUFFER_ITEMS(p->chain, clause);
    if (p->chain.failed || !chain)
        return;
    bool valid = resolves_in_order(chain, l->count, &result);
    if (l->count > 2 && (!valid || (l->stated && !clause_equal(result, l->clause)))) {
        order_chain(chain, l->count,
                    l->stated ? l->clause : (clause){all.pos & ~all.neg, all.neg & ~all.pos});
        valid = resolves_in_order(chain, l->count, &result);
    }
    if (!valid)
        COMPLAIN(p, l->number, "%s", "its premises do not clash on exactly one variable");
    else if (l->stated && !clause_equal(result, l->clause))
        COMPLAIN(p, l->number, "%s", "its clause is not the resolvent of its premises");
    if (valid && !l->stated) {
        l->clause = result;
        l->stated = true;
    }
}

static void check_line(proof *p, line *l) {
    const formula *f = &p->in->formula;
    bool is_axiom = !l->number;
    for (int i = 0; !l->count && !is_axiom && l->stated && i < f->m; i++)
        is_axiom = clause_equal(f->clauses[i], l->clause);
    if (l->count > 1)
        check_derived(p, l);
    else if (!is_axiom)
        COMPLAIN(p, l->number, "%s",
                 l->count ? "it has only one premise"
                          : "it has no premises and is no clause of the formula");
}

/* Depth first, with a stack of its own because a proof may be millions of lines deep. */
static void settle(proof *p, size_t root, bool whole_text) {
    line *lines = BUFFER_ITEMS(p->lines, line);
    lines[root].progress = IN_PROGRESS;
    buffer_add(&p->stack, &root, sizeof root);
    while (p->stack.size && !p->stack.failed) {
        line *l = &lines[BUFFER_ITEMS(p->stack, size_t)[BUFFER_COUNT(p->stack, size_t) - 1]];
        if (l->settled_count == l->count) {
            check_line(p, l);
            l->progress = SETTLED;
            p->stack.size -= sizeof(size_t);
            continue;
        }
        int64_t id = BUFFER_ITEMS(p->premises, int64_t)[l->first + l->settled_count];
        line *premise = premise_of(p, l, l->settled_count++);
        if (!premise && whole_text)
            COMPLAIN(p, l->number, "its premise %" PRId64 " is not in the proof", id);
        if (premise && premise->progress == IN_PROGRESS)
            COMPLAIN(p, l->number, "it depends on itself through its premise %" PRId64, id);
        if (premise && premise->progress == UNSEEN) {
            size_t index = (size_t)(premise - lines);
            premise->progress = IN_PROGRESS;
            buffer_add(&p->stack, &index, sizeof index);
        }
    }
}

bool tracecheck_verify(const input *in, buffer *text, int64_t *length, failure *why) {
    proof p = {.in = in, .why = why};
    bool whole_text = read_lines(&p, scanner_over(text)), refutes = false;
    if (whole_text)
        add_unstated_axioms(&p);
    else
        buffer_sort(&p.lines, sizeof(line), compare_lines);
    *length = 0;
    line *lines = BUFFER_ITEMS(p.lines, line);
    for (size_t i = 0; !p.premises.failed && i < BUFFER_COUNT(p.lines, line); i++) {
        if (i && lines[i].id == lines[i - 1].id)
            COMPLAIN(&p, lines[i].number, "the id %" PRId64 " is used twice", lines[i].id);
        if (lines[i].progress == UNSEEN)
            settle(&p, i, whole_text);
        refutes |= lines[i].stated && !clause_variables(lines[i].clause);
        *length += lines[i].count ? (int64_t)lines[i].count - 1 : 1;
    }
    bool short_of_memory = p.lines.failed || p.premises.failed || p.stack.failed || p.chain.failed;
    buffer_free(&p.lines);
    buffer_free(&p.premises);
    buffer_free(&p.stack);
    buffer_free(&p.chain);
    if (short_of_memory)
        return out_of_memory(why);
    return !p.bad_line && (refutes || refuse(why, "no line derives the empty clause"));
}
