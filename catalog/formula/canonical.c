#include "catalog/formula/canonical.h"

#include <pthread.h>
#include <setjmp.h>
#include <stdlib.h>

#include <nausparse.h>
#include <nauty.h>

/* Graphs up to this size, which covers the catalog, are dense, live on the stack and are never
 * given up. On thousands of clauses the dense algorithm would take minutes. */
enum { SMALL_VERTICES = 128, SMALL_WORDS = SMALL_VERTICES * SETWORDSNEEDED(SMALL_VERTICES) };

/* Each node of nauty's search is charged the size of the graph; this allows a few seconds. */
static const int64_t LARGE_GRAPH_STEPS = 400000000;
static const int64_t STEPS_PER_VERTEX = 16; /* against one for each arc */

/* Debian's nauty keeps its work space per thread; other builds must take turns. */
static pthread_mutex_t shared_work_space = PTHREAD_MUTEX_INITIALIZER;

/* nauty's callbacks take no argument of ours. */
static _Thread_local symmetry *current_symmetries;
static _Thread_local budget current_budget;
static _Thread_local jmp_buf give_up;
static _Thread_local struct {
    const formula *f;
    automorphism_visitor *each; /* NULL unless generators are wanted */
    void *context;
} current_visit;

// NOLINTBEGIN(readability-non-const-parameter): the signatures are nauty's
static void note_level(int *lab, int *ptn, int level, int *orbits, statsblk *stats, int vertex,
                       int index, int cell_size, int cells, int children, int n) {
    (void)lab, (void)ptn, (void)level, (void)orbits, (void)stats, (void)vertex;
    (void)cell_size, (void)cells, (void)children, (void)n;
    /* nauty's own product is a double. Each factor fixes one more literal, so they fit. */
    if (index > 1)
        current_symmetries->indexes[current_symmetries->index_count++] = index;
}

static void note_generator(int count, int *images, int *orbits, int orbit_count, int fixed, int n) {
    (void)count, (void)orbits, (void)orbit_count, (void)fixed, (void)n;
    if (current_visit.each)
        current_visit.each(current_visit.context, current_visit.f, images);
}

static void note_node(graph *g, int *lab, int *ptn, int level, int cells, int target, int code,
                      int words, int n) {
    (void)lab, (void)ptn, (void)level, (void)cells, (void)target, (void)code, (void)words;
    if (!budget_spend(&current_budget, (int64_t)((sparsegraph *)g)->nde + STEPS_PER_VERTEX * n))
        longjmp(give_up, 1);
}
// NOLINTEND(readability-non-const-parameter)

/* Vertex 2v is the literal v, 2v + 1 its negation, 2n + i clause i. */
typedef struct {
    int vertices;
    int *lab;    /* nauty's names: the vertices in order of colour, and afterwards canonically */
    int *ptn;    /* 0 where a colour ends in `lab` */
    int *orbits; /* the least vertex in each one's orbit */
} labelling;

static inline void each_edge(const formula *f, void (*add)(void *, int, int), void *to) {
    for (int v = 0; v < f->n; v++)
        add(to, 2 * v, 2 * v + 1);
    for (int i = 0; i < f->m; i++)
        for (uint64_t rest = clause_variables(f->clauses[i]); rest; rest &= rest - 1) {
            int v = lowest_bit(rest);
            add(to, 2 * f->n + i, 2 * v + clause_negates(f->clauses[i], v));
        }
}

/* The literals share a colour, and the clauses are coloured by size, in a counting sort:
 * next[size] is where the next clause of that size goes. */
static void colour(const formula *f, const labelling *l) {
    int literals = 2 * f->n, next[MAX_VARIABLES + 2] = {0};
    for (int v = 0; v < l->vertices; v++) {
        l->lab[v] = v;
        l->ptn[v] = v != literals - 1;
    }
    for (int i = 0; i < f->m; i++)
        next[clause_size(f->clauses[i]) + 1]++;
    for (int size = 1; size <= f->n + 1; size++) {
        next[size] += next[size - 1];
        if (next[size])
            l->ptn[literals + next[size] - 1] = 0;
    }
    for (int i = 0; i < f->m; i++)
        l->lab[literals + next[clause_size(f->clauses[i])]++] = literals + i;
}

typedef struct {
    int words;
    graph rows[SMALL_WORDS], relabelled[SMALL_WORDS];
} dense_graph;

static void add_dense_edge(void *to, int a, int b) {
    dense_graph *g = to;
    g->rows[a * g->words + SETWD(b)] |= BITT[SETBT(b)];
    g->rows[b * g->words + SETWD(a)] |= BITT[SETBT(a)];
}

static bool label_small(const formula *f, const labelling *l) {
    dense_graph g;
    g.words = SETWORDSNEEDED(l->vertices);
    memset(g.rows, 0, (size_t)l->vertices * (size_t)g.words * sizeof(graph));
    each_edge(f, add_dense_edge, &g);
    DEFAULTOPTIONS_GRAPH(options);
    options.getcanon = TRUE;
    options.defaultptn = FALSE;
    options.userlevelproc = note_level;
    options.userautomproc = note_generator;
    statsblk stats;
    densenauty(g.rows, l->lab, l->ptn, l->orbits, &options, &stats, g.words, l->vertices,
               g.relabelled);
    return true;
}

/* Counts degrees while there is no room for edges yet. */
static void add_sparse_edge(void *to, int a, int b) {
    sparsegraph *g = to;
    if (g->e) {
        g->e[g->v[a] + (size_t)g->d[a]] = b;
        g->e[g->v[b] + (size_t)g->d[b]] = a;
    }
    g->d[a]++;
    g->d[b]++;
}

static bool allocate_sparse(sparsegraph *g, size_t vertices, size_t arcs) {
    *g = (sparsegraph){
        .nv = (int)vertices, .nde = arcs, .vlen = vertices, .dlen = vertices, .elen = arcs};
    g->v = calloc(vertices, sizeof *g->v);
    g->d = calloc(vertices, sizeof *g->d);
    g->e = calloc(arcs, sizeof *g->e);
    return g->v && g->d && g->e;
}

static bool run_within_budget(sparsegraph *pair, const labelling *l) {
    DEFAULTOPTIONS_SPARSEGRAPH(options);
    options.getcanon = TRUE;
    options.defaultptn = FALSE;
    options.userlevelproc = note_level;
    options.userautomproc = note_generator;
    options.usernodeproc = note_node;
    options.tc_level = 0; /* always split literals, which spares comparing thousands of cells */
    statsblk stats;
    current_budget.steps = LARGE_GRAPH_STEPS;
    if (setjmp(give_up))
        return false;
    sparsenauty(&pair[0], l->lab, l->ptn, l->orbits, &options, &stats, &pair[1]);
    return true;
}

static bool label_large(const formula *f, const labelling *l) {
    size_t vertices = (size_t)l->vertices, arcs = 2 * (size_t)(f->n + formula_literals(f));
    sparsegraph pair[2] = {{0}, {0}};
    bool ok =
        allocate_sparse(&pair[0], vertices, arcs) && allocate_sparse(&pair[1], vertices, arcs);
    if (ok) {
        each_edge(f, add_sparse_edge, &(sparsegraph){.d = pair[1].d});
        for (size_t v = 1; v < vertices; v++)
            pair[0].v[v] = pair[0].v[v - 1] + (size_t)pair[1].d[v - 1];
        each_edge(f, add_sparse_edge, &pair[0]);
        ok = run_within_budget(pair, l);
    }
    for (int k = 0; k < 2; k++) {
        free(pair[k].v);
        free(pair[k].d);
        free(pair[k].e);
    }
    return ok;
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
        /* An insertion sort; nauty's order is nearly right already. */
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

static pthread_key_t thread_exit;

static void release_at_thread_exit(void *unused) {
    (void)unused;
    canonical_release();
}

static void create_thread_exit_key(void) {
    pthread_key_create(&thread_exit, release_at_thread_exit);
}

/* nauty keeps a work space for each thread, which would leak when the thread ends. */
static void arrange_release(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    static _Thread_local bool arranged;
    if (arranged)
        return;
    pthread_once(&once, create_thread_exit_key);
    pthread_setspecific(thread_exit, &thread_exit); /* only a non-null value is destructed */
    arranged = true;
}

bool formula_canonical(const formula *f, formula *canonical, symmetry *symmetries, int *origin) {
    int numbers[3 * (2 * MAX_VARIABLES + MAX_CLAUSES)], vertices = 2 * f->n + f->m;
    labelling l = {vertices, numbers, numbers + vertices, numbers + vertices + vertices};
    symmetry unwanted;
    current_symmetries = symmetries ? symmetries : &unwanted;
    current_symmetries->index_count = 0;
    arrange_release();
    colour(f, &l);
    if (!HAVE_TLS)
        pthread_mutex_lock(&shared_work_space);
    bool ok = vertices > SMALL_VERTICES ? label_large(f, &l) : label_small(f, &l);
    if (!HAVE_TLS)
        pthread_mutex_unlock(&shared_work_space);
    for (size_t v = 0; ok && v < (size_t)f->n; v++) {
        int a = l.orbits[2 * v], b = l.orbits[2 * v + 1];
        current_symmetries->orbit[v] = (uint8_t)((a < b ? a : b) / 2);
    }
    if (ok)
        read_off(f, l.lab, canonical, origin);
    current_symmetries = NULL;
    return ok;
}

bool formula_automorphisms(const formula *f, automorphism_visitor *each, void *context) {
    formula canonical;
    current_visit.f = f;
    current_visit.each = each;
    current_visit.context = context;
    bool ok = formula_canonical(f, &canonical, NULL, NULL);
    current_visit.each = NULL;
    return ok;
}

void canonical_release(void) {
    if (!HAVE_TLS)
        return;
    nauty_freedyn();
    nautil_freedyn();
    naugraph_freedyn();
    nausparse_freedyn();
}

const char *canonical_library_version(void) {
    return NAUTYVERSION;
}

uint64_t symmetry_order(const symmetry *symmetries) {
    uint64_t order = 1;
    for (int i = 0; i < symmetries->index_count; i++)
        order *= (uint64_t)symmetries->indexes[i];
    return order;
}

void symmetry_print_order(buffer *out, const symmetry *symmetries) {
    /* Long multiplication, the lowest digit first. */
    enum { DIGITS = 112 }; /* 2^64 * 64! has 109 */
    int digits[DIGITS] = {1}, top = DIGITS - 1;
    for (int i = 0; i < symmetries->index_count; i++)
        for (int at = 0, carry = 0; at < DIGITS; at++) {
            carry += digits[at] * symmetries->indexes[i];
            digits[at] = carry % 10;
            carry /= 10;
        }
    while (top > 0 && !digits[top])
        top--;
    for (; top >= 0; top--)
        buffer_int(out, digits[top]);
}
