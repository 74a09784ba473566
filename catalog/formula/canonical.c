#include "catalog/formula/canonical.h"

#include <pthread.h>
#include <setjmp.h>
#include <stdlib.h>

#include <nauty.h>

/* Graphs up to this size, which covers the catalog, live on the stack and are never given up. */
enum { SMALL_VERTICES = 128, SMALL_WORDS = SMALL_VERTICES * SETWORDSNEEDED(SMALL_VERTICES) };

/* A node of nauty's search costs up to vertices^2 steps; this allows a few seconds of them. */
static const int64_t LARGE_GRAPH_STEPS = 20000000000;

/* Debian's nauty keeps its work space per thread; other builds must take turns. */
static pthread_mutex_t shared_work_space = PTHREAD_MUTEX_INITIALIZER;

/* nauty's callbacks take no argument of ours. */
static _Thread_local symmetry *current_group;
static _Thread_local budget current_budget;
static _Thread_local jmp_buf give_up;

// NOLINTBEGIN(readability-non-const-parameter): the signatures are nauty's
static void note_level(int *lab, int *ptn, int level, int *orbits, statsblk *stats, int vertex,
                       int index, int cell_size, int cells, int children, int n) {
    (void)lab, (void)ptn, (void)level, (void)orbits, (void)stats, (void)vertex;
    (void)cell_size, (void)cells, (void)children, (void)n;
    /* nauty's own product is a double. Each factor fixes one more literal, so they fit. */
    if (index > 1)
        current_group->indexes[current_group->index_count++] = index;
}

static void note_node(graph *g, int *lab, int *ptn, int level, int cells, int target, int code,
                      int words, int n) {
    (void)g, (void)lab, (void)ptn, (void)level, (void)cells, (void)target, (void)code, (void)words;
    if (!budget_spend(&current_budget, (int64_t)n * n + 100000))
        longjmp(give_up, 1);
}
// NOLINTEND(readability-non-const-parameter)

typedef struct {
    int vertices, words;
    graph *g, *relabelled;
    int *lab, *ptn, *orbits;
} workspace;

static void add_edge(const workspace *w, int a, int b) {
    w->g[a * w->words + SETWD(b)] |= BITT[SETBT(b)];
    w->g[b * w->words + SETWD(a)] |= BITT[SETBT(a)];
}

/* Vertex 2v is the literal v, 2v + 1 its negation, 2n + i clause i. The literals share a colour and
 * the clauses are coloured by size. */
static void draw_graph(const formula *f, const workspace *w) {
    int literals = 2 * f->n, next[MAX_VARIABLES + 2] = {0};
    memset(w->g, 0, (size_t)w->vertices * (size_t)w->words * sizeof(graph));
    for (int v = 0; v < w->vertices; v++) {
        w->lab[v] = v;
        w->ptn[v] = v != literals - 1;
    }
    for (int v = 0; v < f->n; v++)
        add_edge(w, 2 * v, 2 * v + 1);
    for (int i = 0; i < f->m; i++) {
        clause c = f->clauses[i];
        next[clause_size(c) + 1]++;
        for (uint64_t rest = clause_variables(c); rest; rest &= rest - 1) {
            int v = lowest_bit(rest);
            add_edge(w, literals + i, 2 * v + (int)(c.neg >> v & 1));
        }
    }
    for (int size = 1; size <= f->n + 1; size++) {
        next[size] += next[size - 1];
        if (next[size])
            w->ptn[literals + next[size] - 1] = 0;
    }
    for (int i = 0; i < f->m; i++)
        w->lab[literals + next[clause_size(f->clauses[i])]++] = literals + i;
}

static void label(const workspace *w, bool limited) {
    DEFAULTOPTIONS_GRAPH(options);
    options.getcanon = TRUE;
    options.defaultptn = FALSE;
    options.userlevelproc = note_level;
    options.usernodeproc = limited ? note_node : NULL;
    statsblk stats;
    densenauty(w->g, w->lab, w->ptn, w->orbits, &options, &stats, w->words, w->vertices,
               w->relabelled);
}

static bool label_within_budget(const workspace *w) {
    current_budget.steps = LARGE_GRAPH_STEPS;
    if (setjmp(give_up)) {
        canonical_release();
        return false;
    }
    label(w, true);
    return true;
}

/* Shorter first; then by the first variable on which they differ: positive, negative, absent. */
static bool comes_before(clause c, clause d) {
    if (clause_size(c) != clause_size(d))
        return clause_size(c) < clause_size(d);
    uint64_t differ = (c.pos ^ d.pos) | (c.neg ^ d.neg), first = differ & -differ;
    return (c.pos & first) || ((c.neg & first) && !(d.pos & first));
}

/* Going down from the last label, which puts frequent literals first, each variable is numbered
 * and made positive at the first of its literals. */
static void read_off(const formula *f, const int *lab, formula *canonical, int *origin) {
    int number[MAX_VARIABLES] = {0}, numbered = 0;
    uint64_t seen = 0, flipped = 0;
    for (int at = 2 * f->n; at-- > 0;) {
        int v = lab[at] / 2;
        if (!(seen & bit_at(v))) {
            seen |= bit_at(v);
            flipped |= (uint64_t)(lab[at] & 1) << v;
            number[v] = numbered++;
        }
    }
    canonical->n = f->n;
    canonical->m = f->m;
    for (int i = 0; i < f->m; i++) {
        int from = lab[2 * f->n + i] - 2 * f->n, at = i;
        clause old = f->clauses[from], c = {0, 0};
        for (uint64_t rest = clause_variables(old); rest; rest &= rest - 1) {
            int v = lowest_bit(rest);
            uint64_t negative = (old.neg ^ flipped) >> v & 1;
            c.pos |= (negative ^ 1) << number[v];
            c.neg |= negative << number[v];
        }
        for (; at > 0 && comes_before(c, canonical->clauses[at - 1]); at--) {
            canonical->clauses[at] = canonical->clauses[at - 1];
            if (origin)
                origin[at] = origin[at - 1];
        }
        canonical->clauses[at] = c;
        if (origin)
            origin[at] = from;
    }
}

bool formula_canonical(const formula *f, formula *canonical, symmetry *group, int *origin) {
    graph small_graphs[2 * SMALL_WORDS];
    int small_numbers[3 * SMALL_VERTICES];
    int vertices = 2 * f->n + f->m, words = SETWORDSNEEDED(vertices);
    size_t count = (size_t)vertices, cells = count * (size_t)words;
    bool large = vertices > SMALL_VERTICES;
    graph *graphs = large ? malloc(2 * cells * sizeof *graphs) : small_graphs;
    int *numbers = large ? malloc(3 * count * sizeof *numbers) : small_numbers;
    bool ok = graphs && numbers;
    if (ok) {
        symmetry unwanted;
        workspace w = {vertices,           words, graphs, graphs + cells, numbers, numbers + count,
                       numbers + 2 * count};
        current_group = group ? group : &unwanted;
        current_group->index_count = 0;
        draw_graph(f, &w);
        if (!HAVE_TLS)
            pthread_mutex_lock(&shared_work_space);
        if (large)
            ok = label_within_budget(&w);
        else
            label(&w, false);
        if (!HAVE_TLS)
            pthread_mutex_unlock(&shared_work_space);
        for (size_t v = 0; ok && v < (size_t)f->n; v++) {
            int a = w.orbits[2 * v], b = w.orbits[2 * v + 1];
            current_group->orbit[v] = (uint8_t)((a < b ? a : b) / 2);
        }
        if (ok)
            read_off(f, w.lab, canonical, origin);
        current_group = NULL;
    }
    if (large) {
        free(graphs);
        free(numbers);
    }
    return ok;
}

void canonical_release(void) {
    if (!HAVE_TLS)
        return;
    nauty_freedyn();
    nautil_freedyn();
    naugraph_freedyn();
}

const char *canonical_library_version(void) {
    return NAUTYVERSION;
}

uint64_t symmetry_order(const symmetry *group) {
    uint64_t order = 1;
    for (int i = 0; i < group->index_count; i++)
        order *= (uint64_t)group->indexes[i];
    return order;
}

void symmetry_print_order(buffer *out, const symmetry *group) {
    enum { DIGITS = 112 }; /* 2^64 * 64! has 109 */
    int digits[DIGITS] = {1}, top = DIGITS - 1;
    for (int i = 0; i < group->index_count; i++)
        for (int at = 0, carry = 0; at < DIGITS; at++) {
            carry += digits[at] * group->indexes[i];
            digits[at] = carry % 10;
            carry /= 10;
        }
    while (top > 0 && !digits[top])
        top--;
    for (; top >= 0; top--)
        buffer_int(out, digits[top]);
}
