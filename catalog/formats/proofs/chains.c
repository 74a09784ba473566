#include "catalog/formats/proofs/chains.h"

#include <inttypes.h>

/* A line is IN_PROGRESS while its premises are being checked, so meeting one then is a cycle. */
typedef enum { UNSEEN, IN_PROGRESS, SETTLED } progress;

typedef struct {
    progress progress;
    size_t settled_premises;
    int line; /* among the proof's `steps` */
} visit;

typedef struct {
    written_proof proof; /* with lines of its own, sorted by id, and the original's premises */
    bool stars_in_order; /* see derive_starred */
    visit *visits;       /* one for each line */
    VECTOR(size_t) stack;
    VECTOR(derived_clause) chain;
} checker;

static int compare_ids(const void *a, const void *b) {
    const proof_line *x = a, *y = b;
    return (x->id > y->id) - (x->id < y->id);
}

static int compare_lines(const void *a, const void *b) {
    int order = compare_ids(a, b);
    return order ? order : ((const proof_line *)a)->line - ((const proof_line *)b)->line;
}

/* Among the first `count` lines. */
static proof_line *find_line(const written_proof *p, size_t count, int64_t id) {
    proof_line wanted = {.id = id};
    return count ? bsearch(&wanted, p->lines.items, count, sizeof wanted, compare_ids) : NULL;
}

static void add_unstated_axioms(written_proof *p) {
    bool added[MAX_CLAUSES] = {false};
    size_t written = p->lines.count;
    for (size_t k = 0; k < p->premises.count; k++) {
        int64_t id = p->premises.items[k];
        int i = input_clause(p->in, id);
        if (i >= 0 && !added[i] && !find_line(p, written, id)) {
            VECTOR_PUSH(
                &p->lines,
                (proof_line){.id = id, .clause = p->in->formula.clauses[i], .stated = true});
            added[i] = true;
        }
    }
    VECTOR_SORT(&p->lines, compare_lines);
}

static bool resolves_in_order(checker *c, derived_clause *result) {
    *result = c->chain.items[0];
    for (size_t k = 1; k < c->chain.count; k++) {
        if (count_bits(clause_clash(result->clause, c->chain.items[k].clause)) != 1)
            return false;
        *result = proof_resolve(&c->proof, *result, c->chain.items[k]);
    }
    return true;
}

/* Unit propagation from the negated goal meets the premises of a chain in reverse, whatever order
 * they are listed in. The order that it finds is then checked like any other. */
static bool resolves_towards(checker *c, clause goal, derived_clause *result) {
    derived_clause *chain = c->chain.items;
    for (size_t left = c->chain.count, k = 0; left > 1 && k < left;) {
        derived_clause d = chain[k];
        uint64_t unassigned = clause_variables(d.clause) & ~clause_variables(goal);
        if (clause_clash(d.clause, goal) || count_bits(unassigned) != 1) {
            k++;
            continue;
        }
        goal = clause_with(goal, lowest_bit(unassigned), d.clause.pos & unassigned);
        chain[k] = chain[--left];
        chain[left] = d;
        k = 0;
    }
    return resolves_in_order(c, result);
}

/* What a star stands for: the premises' literals whose complement is not among them. */
static clause pure_literals(const checker *c) {
    clause all = {0, 0};
    for (size_t k = 0; k < c->chain.count; k++) {
        all.pos |= c->chain.items[k].clause.pos;
        all.neg |= c->chain.items[k].clause.neg;
    }
    return (clause){all.pos & ~all.neg, all.neg & ~all.pos};
}

/* In its written order, a chain may bring a pivot back and so give more than its pure literals.
 * Some proofs rely on that, and `stars_in_order` prefers it. */
static bool derive_starred(checker *c, derived_clause *result) {
    clause pure = pure_literals(c);
    derived_clause reordered;
    bool in_order = resolves_in_order(c, result);
    if (in_order && (c->stars_in_order || clause_equal(result->clause, pure)))
        return true;
    if (!resolves_towards(c, pure, &reordered))
        return in_order;
    *result = reordered;
    return true;
}

/* Of the orders tried, takes one that gives the goal, else one that gives a subclause, else any. */
static bool derive_stated(checker *c, clause goal, derived_clause *result) {
    clause aims[] = {goal, pure_literals(c)};
    derived_clause other;
    bool valid = resolves_in_order(c, result);
    for (size_t k = 0;
         k < sizeof aims / sizeof *aims && !(valid && clause_equal(result->clause, goal)); k++)
        if (resolves_towards(c, aims[k], &other) &&
            (!valid || clause_subsumes(other.clause, goal))) {
            *result = other;
            valid = true;
        }
    return valid;
}

static void complain_of_weakening(written_proof *p, const proof_line *l, clause strong,
                                  const char *of) {
    proof_complain(p, l->line,
                   "it is a weakening of %s by the literal %d, and resolution has no such step", of,
                   proof_added_literal(p, l->clause, strong));
}

/* This and check_axiom return the line among the proof's `steps`. */
static int check_derived(checker *c, proof_line *l) {
    written_proof *p = &c->proof;
    c->chain.count = 0;
    for (size_t k = 0; k < l->count; k++) {
        const proof_line *premise = find_line(p, p->lines.count, p->premises.items[l->first + k]);
        if (!premise || !premise->stated) /* there is a complaint already */
            return -1;
        VECTOR_PUSH(&c->chain,
                    (derived_clause){premise->clause, c->visits[premise - p->lines.items].line});
    }
    if (c->chain.failed || !c->chain.items)
        return -1;
    const derived_clause *chain = c->chain.items;
    uint64_t clash = l->count == 2 ? clause_clash(chain[0].clause, chain[1].clause) : 0;
    derived_clause found;
    bool valid = l->stated ? derive_stated(c, l->clause, &found) : derive_starred(c, &found);
    clause result = found.clause;
    bool differs = valid && l->stated && !clause_equal(result, l->clause);
    if (differs && clause_subsumes(result, l->clause))
        complain_of_weakening(p, l, result,
                              l->count > 1 ? "its premises' resolvent" : "its premise");
    else if (l->count == 1)
        proof_complain(p, l->line, "it has only one premise");
    else if (!valid)
        proof_complain(p, l->line, "its premises do not clash on exactly one variable");
    else if (differs)
        proof_complain(p, l->line, "its clause is not the resolvent of its premises");
    else if (l->pivot && (!clash || l->pivot != p->in->names[lowest_bit(clash)]))
        proof_complain(p, l->line, "its pivot is not %" PRId64, l->pivot);
    if (valid && !l->stated) {
        l->clause = result;
        l->stated = true;
    }
    return found.line;
}

static int check_axiom(written_proof *p, const proof_line *l) {
    const formula *f = &p->in->formula;
    const clause *stronger = NULL;
    for (int i = 0; l->stated && i < f->m; i++) {
        if (clause_equal(f->clauses[i], l->clause))
            return i;
        if (clause_subsumes(f->clauses[i], l->clause))
            stronger = &f->clauses[i];
    }
    if (stronger)
        complain_of_weakening(p, l, *stronger, "a clause of the formula");
    else
        proof_complain(p, l->line, "it has no premises and is no clause of the formula");
    return -1;
}

/* Depth first, with a stack of its own because a proof may be millions of lines deep. */
static void settle(checker *c, size_t root) {
    written_proof *p = &c->proof;
    c->visits[root].progress = IN_PROGRESS;
    VECTOR_PUSH(&c->stack, root);
    while (c->stack.count && !c->stack.failed) {
        size_t top = c->stack.items[c->stack.count - 1];
        proof_line *l = &p->lines.items[top];
        visit *v = &c->visits[top];
        if (v->settled_premises == l->count) {
            if (l->clause.pos & l->clause.neg)
                proof_complain(p, l->line, "its clause is a tautology");
            else if (l->count)
                v->line = check_derived(c, l);
            else
                v->line = check_axiom(p, l);
            v->progress = SETTLED;
            c->stack.count--;
            continue;
        }
        int64_t id = p->premises.items[l->first + v->settled_premises++];
        const proof_line *premise = find_line(p, p->lines.count, id);
        size_t index = premise ? (size_t)(premise - p->lines.items) : 0;
        if (!premise) {
            if (!p->cut_short)
                proof_complain(p, l->line, "its premise %" PRId64 " is %s", id,
                               proof_is_tautology(p, id) ? "a tautology" : "not in the proof");
        } else if (c->visits[index].progress == IN_PROGRESS) {
            proof_complain(p, l->line, "it depends on itself through its premise %" PRId64, id);
        } else if (c->visits[index].progress == UNSEEN) {
            c->visits[index].progress = IN_PROGRESS;
            VECTOR_PUSH(&c->stack, index);
        }
    }
}

static bool verify(const written_proof *proof, bool stars_in_order, proof_report *report,
                   failure *why) {
    checker c = {.proof = *proof, .stars_in_order = stars_in_order};
    written_proof *p = &c.proof;
    p->lines.items = NULL;
    p->lines.count = p->lines.capacity = 0;
    VECTOR_APPEND(&p->lines, &proof->lines);
    VECTOR_SORT(&p->lines, compare_lines);
    if (!p->cut_short)
        add_unstated_axioms(p);
    c.visits = calloc(p->lines.count + 1, sizeof *c.visits);
    bool refutes = false;
    int root = -1;
    report->length = 0;
    proof_clear_steps(p);
    for (size_t i = 0; c.visits && i < p->lines.count; i++) {
        const proof_line *l = &p->lines.items[i];
        if (i && l->id == l[-1].id)
            proof_complain(p, l->line, "the id %" PRId64 " is used twice", l->id);
        if (c.visits[i].progress == UNSEEN)
            settle(&c, i);
        if (!refutes && l->stated && !clause_variables(l->clause)) {
            refutes = true;
            root = c.visits[i].line;
        }
        report->length += l->count ? (int64_t)l->count - 1 : 1;
    }
    bool short_of_memory = !c.visits || p->lines.failed || c.stack.failed || c.chain.failed;
    free(c.visits);
    VECTOR_FREE(&p->lines);
    VECTOR_FREE(&c.stack);
    VECTOR_FREE(&c.chain);
    if (short_of_memory)
        return out_of_memory(why);
    if (p->bad_line)
        return refuse(why, "%s", p->complaint.message);
    return refutes ? proof_conclude(p, root, why) : refuse(why, "no line derives the empty clause");
}

bool chains_verify(const written_proof *proof, proof_report *report, failure *why) {
    failure unwanted;
    bool has_starred_chain = false;
    for (size_t i = 0; i < proof->lines.count; i++)
        has_starred_chain |= !proof->lines.items[i].stated && proof->lines.items[i].count > 2;
    return verify(proof, false, report, why) ||
           (has_starred_chain && verify(proof, true, report, &unwanted));
}
