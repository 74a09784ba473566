#include "catalog/formats/proofs/lrat.h"

#include <assert.h>
#include <inttypes.h>
#include <stdio.h>

/* Later hints propagate as the text states a clause, but resolve as it was derived, which may be a
 * subclause. That removes every weakening without adding a step. */
typedef struct {
    int64_t id;
    clause stated;
    derived_clause derived;
    bool is_live, is_unused_axiom;
} known_clause;

typedef struct {
    written_proof proof;        /* shares the original's lists, and has its own complaint */
    VECTOR(known_clause) known; /* a slot for each id of the formula and the proof, sorted */
    proof_report *report;
    bool refutes;
    int root; /* the line of the first empty clause */
} checker;

static int compare_ids(const void *a, const void *b) {
    const known_clause *x = a, *y = b;
    return (x->id > y->id) - (x->id < y->id);
}

static known_clause *find(const checker *c, int64_t id) {
    known_clause wanted = {.id = id};
    assert(c->known.items); /* a formula has a clause */
    return bsearch(&wanted, c->known.items, c->known.count, sizeof wanted, compare_ids);
}

static void make_slots(checker *c) {
    const input *in = c->proof.in;
    for (int i = 0; i < in->formula.m; i++) {
        clause axiom = in->formula.clauses[i];
        VECTOR_PUSH(&c->known, (known_clause){in->numbers[i], axiom, {axiom, i}, true, true});
    }
    for (size_t i = 0; i < c->proof.lines.count; i++) {
        const proof_line *l = &c->proof.lines.items[i];
        if (!l->is_deletion && l->id > in->written)
            VECTOR_PUSH(&c->known, (known_clause){.id = l->id});
    }
    VECTOR_SORT(&c->known, compare_ids);
}

static derived_clause use(checker *c, known_clause *hint) {
    c->report->length += hint->is_unused_axiom;
    hint->is_unused_axiom = false;
    return hint->derived;
}

/* The hints that became unit, each on a variable of its own. */
typedef struct {
    int count;
    known_clause *reasons[MAX_VARIABLES];
    uint64_t variables[MAX_VARIABLES];
} trail;

static derived_clause resolve_backwards(checker *c, const trail *t, known_clause *conflict) {
    derived_clause result = use(c, conflict);
    for (int k = t->count; k-- > 0;) {
        if (!(clause_variables(result.clause) & t->variables[k]))
            continue;
        derived_clause reason = use(c, t->reasons[k]);
        /* Otherwise it is false itself. */
        bool resolves = clause_variables(reason.clause) & t->variables[k];
        result = resolves ? proof_resolve(&c->proof, result, reason) : reason;
        c->report->length += resolves;
    }
    return result;
}

static bool derive(checker *c, const proof_line *l, derived_clause *result) {
    written_proof *p = &c->proof;
    clause falsified = l->clause;
    trail t = {.count = 0};
    for (size_t k = 0; k < l->count; k++) {
        int64_t id = p->premises.items[l->first + k];
        known_clause *hint = find(c, id);
        if (id < 0)
            return proof_complain(p, l->line,
                                  "its negative hint makes it a RAT step, which is no resolution");
        if (proof_is_tautology(p, id))
            continue;
        if (!hint || !hint->is_live)
            return proof_complain(p, l->line, "its hint %" PRId64 " is deleted or not derived yet",
                                  id);
        if (hint->stated.pos & hint->stated.neg || clause_clash(hint->stated, falsified))
            continue; /* it is true already, and so adds nothing */
        uint64_t unassigned = clause_variables(hint->stated) & ~clause_variables(falsified);
        if (count_bits(unassigned) > 1)
            return proof_complain(p, l->line, "its hint %" PRId64 " is neither unit nor false", id);
        if (!unassigned) {
            *result = resolve_backwards(c, &t, hint);
            return true;
        }
        falsified = clause_with(falsified, lowest_bit(unassigned), hint->stated.pos & unassigned);
        t.reasons[t.count] = hint;
        t.variables[t.count++] = unassigned;
    }
    return proof_complain(p, l->line, "its hints end without a conflict");
}

static bool add_line(checker *c, const proof_line *l) {
    written_proof *p = &c->proof;
    known_clause *slot = l->id > p->in->written ? find(c, l->id) : NULL;
    derived_clause derived = {l->clause, -1};
    if (!l->stated)
        return proof_complain(p, l->line, "LRAT has no * for a line's literals");
    if (!slot || slot->is_live)
        return proof_complain(p, l->line, "the id %" PRId64 " is used twice", l->id);
    if (!(l->clause.pos & l->clause.neg) && !derive(c, l, &derived))
        return false;
    if (!clause_equal(derived.clause, l->clause) && !*c->report->warning)
        snprintf(
            c->report->warning, sizeof c->report->warning,
            "line %d: it is a weakening of its hints' resolvent by the literal %d; the length is "
            "that of the refutation without weakenings",
            l->line, proof_added_literal(p, l->clause, derived.clause));
    *slot = (known_clause){l->id, l->clause, derived, true, false};
    if (!clause_variables(l->clause) && !c->refutes) {
        c->refutes = true;
        c->root = derived.line;
    }
    return true;
}

static void delete_clauses(checker *c, const proof_line *l) {
    for (size_t k = 0; k < l->count; k++) {
        known_clause *gone = find(c, c->proof.premises.items[l->first + k]);
        if (gone)
            gone->is_live = false;
    }
}

bool lrat_verify(const written_proof *proof, proof_report *report, failure *why) {
    checker c = {.proof = *proof, .report = report};
    const written_proof *p = &c.proof;
    *report = (proof_report){0};
    proof_clear_steps(&c.proof);
    make_slots(&c);
    bool short_of_memory = c.known.failed, ok = !short_of_memory;
    for (size_t i = 0; ok && i < p->lines.count; i++) {
        const proof_line *l = &p->lines.items[i];
        if (p->bad_line && p->bad_line <= l->line)
            break;
        if (l->is_deletion)
            delete_clauses(&c, l);
        else
            ok = add_line(&c, l);
    }
    VECTOR_FREE(&c.known);
    if (short_of_memory)
        return out_of_memory(why);
    if (p->bad_line)
        return refuse(why, "%s", p->complaint.message);
    return c.refutes ? proof_conclude(p, c.root, why)
                     : refuse(why, "no line derives the empty clause");
}
