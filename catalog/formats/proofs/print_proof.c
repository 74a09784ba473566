#include "catalog/formats/proofs/print_proof.h"

#include <assert.h>

#include "catalog/formats/formulas/print.h"

const char *const PROOF_FORMAT_NAMES[PROOF_FORMAT_COUNT + 1] = {"text", "tracecheck", "lrat", "dot",
                                                                "json", "latex",      NULL};

/* A "line" is an index into the refutation; its "number" is what the reader sees. */
typedef struct {
    const refutation *r;
    const int *names, *numbers; /* NULL for 1, 2, 3, ... */
    int written;                /* the clauses of the text */
    proof_caption caption;

    clause clauses[MAX_LINES];
    uint16_t uses[MAX_LINES];  /* as a premise */
    uint16_t shown[MAX_LINES]; /* the lines to print: the used axioms, then the resolvents */
    int length, axioms;        /* of those */
} layout;

static bool is_axiom(const layout *p, int line) {
    return line < p->r->axioms;
}

static int number_of(const layout *p, int line) {
    if (!is_axiom(p, line))
        return p->written + 1 + line - p->r->axioms;
    return p->numbers ? p->numbers[line] : line + 1;
}

/* How a resolvent is derived, in the reader's numbers. */
typedef struct {
    int left, right, pivot;
} derivation;

static derivation derivation_of(const layout *p, int line) {
    step s = p->r->steps[line - p->r->axioms];
    int pivot = lowest_bit(clause_clash(p->clauses[s.left], p->clauses[s.right]));
    return (derivation){number_of(p, s.left), number_of(p, s.right),
                        variable_name(p->names, pivot)};
}

static void print_caption(buffer *out, const layout *p) {
    static const char *const GOALS[] = {"shortest", "smallest tree-like", "decomposition"};
    int steps = p->r->count;
    if (p->caption.reached)
        buffer_printf(out, "A %s refutation", GOALS[p->caption.goal]);
    else
        buffer_text(out, "A refutation");
    buffer_printf(out, " of length %d: %d axiom%s and %d resolvent%s.", p->length, p->axioms,
                  p->axioms == 1 ? "" : "s", steps, steps == 1 ? "" : "s");
    if (!p->caption.reached)
        buffer_text(out, " The search is incomplete, so there may be a shorter one.");
}

static void as_text(buffer *out, const layout *p) {
    int number_width = decimal_width((uint64_t)number_of(p, p->shown[p->length - 1]));
    int clause_width = 0;
    buffer cell = {0};
    for (int k = 0; k < p->length; k++, cell.size = 0) {
        print_clause(&cell, p->clauses[p->shown[k]], p->names);
        clause_width = (int)cell.size > clause_width ? (int)cell.size : clause_width;
    }
    for (int k = 0; k < p->length; k++, cell.size = 0) {
        int line = p->shown[k];
        print_clause(&cell, p->clauses[line], p->names);
        buffer_printf(out, "%*d  %-*s  ", number_width, number_of(p, line), clause_width,
                      buffer_string(&cell));
        if (is_axiom(p, line)) {
            buffer_text(out, "axiom");
        } else {
            derivation d = derivation_of(p, line);
            buffer_printf(out, "from %d and %d on %d", d.left, d.right, d.pivot);
        }
        if (p->uses[line] > 1)
            buffer_printf(out, ", used %d times", p->uses[line]);
        buffer_char(out, '\n');
    }
    out->failed |= cell.failed;
    buffer_free(&cell);
}

/* TraceCheck and LRAT share this line: under the negated resolvent, either premise is unit and the
 * other then conflicts. */
static void as_numbers(buffer *out, const layout *p, bool with_axioms) {
    for (int k = with_axioms ? 0 : p->axioms; k < p->length; k++) {
        int line = p->shown[k];
        buffer_int(out, number_of(p, line));
        buffer_char(out, ' ');
        print_literals(out, p->clauses[line], p->names, ' ');
        buffer_text(out, clause_size(p->clauses[line]) ? " 0 " : "0 ");
        if (!is_axiom(p, line)) {
            derivation d = derivation_of(p, line);
            buffer_int(out, d.left);
            buffer_char(out, ' ');
            buffer_int(out, d.right);
            buffer_char(out, ' ');
        }
        buffer_text(out, "0\n");
    }
}

static void as_lrat(buffer *out, const layout *p) {
    if (p->r->count)
        as_numbers(out, p, false);
    else /* LRAT wants the empty clause derived, even where it is an axiom */
        buffer_printf(out, "%d 0 %d 0\n", p->written + 1, number_of(p, p->shown[0]));
}

#define AXIOM_COLOUR "#fde9a9"
#define PIVOT_COLOUR "#1f5fa8"
#define LEGEND_KEY "<td border=\"%d\" style=\"rounded\" bgcolor=\"%s\" width=\"30\"></td>"

/* The legend is the graph's label, so that the nodes and edges are exactly the refutation's. */
static void print_legend(buffer *out, const layout *p) {
    buffer_text(out, "  label=<<table border=\"0\" cellspacing=\"5\">\n"
                     "    <tr><td colspan=\"8\">");
    print_caption(out, p);
    buffer_printf(out,
                  "</td></tr>\n    <tr>" LEGEND_KEY "<td>axiom</td>\n"
                  "      " LEGEND_KEY "<td>resolvent</td>\n"
                  "      " LEGEND_KEY "<td>used more than once</td>\n"
                  "      <td align=\"right\"><font color=\"" PIVOT_COLOUR "\">on x</font></td>"
                  "<td align=\"left\">the pivot: the variable resolved away</td></tr>\n"
                  "  </table>>;\n",
                  1, AXIOM_COLOUR, 1, "white", 3, "white");
}

static void as_dot(buffer *out, const layout *p) {
    buffer_text(out, "digraph refutation {\n"
                     "  graph [nodesep=0.2, ranksep=0.35, fontname=\"Helvetica\", fontsize=12];\n"
                     "  node [shape=box, style=\"rounded,filled\", fillcolor=white, "
                     "fontname=\"Helvetica\", height=0.35];\n"
                     "  edge [arrowsize=0.7, color=\"#555555\"];\n");
    print_legend(out, p);
    for (int k = 0; k < p->length; k++) {
        int line = p->shown[k];
        buffer_printf(out, "  c%d [label=<", number_of(p, line));
        if (!is_axiom(p, line))
            buffer_printf(out,
                          "<font point-size=\"11\" color=\"" PIVOT_COLOUR "\">on %d</font><br/>",
                          derivation_of(p, line).pivot);
        if (clause_size(p->clauses[line]))
            print_literals(out, p->clauses[line], p->names, ' ');
        else
            buffer_text(out, "&#8869;"); /* the sign for the empty clause */
        buffer_printf(out, ">%s%s];\n", is_axiom(p, line) ? ", fillcolor=\"" AXIOM_COLOUR "\"" : "",
                      p->uses[line] > 1 ? ", penwidth=2.5" : "");
    }
    for (int k = p->axioms; k < p->length; k++) {
        derivation d = derivation_of(p, p->shown[k]);
        int number = number_of(p, p->shown[k]);
        buffer_printf(out, "  c%d -> c%d;\n  c%d -> c%d;\n", d.left, number, d.right, number);
    }
    buffer_text(out, "}\n");
}

static void as_json(buffer *out, const layout *p) {
    static const char *const GOALS[] = {"shortest", "tree", "decomposition"};
    buffer_printf(out, "{\"length\":%d,\"axioms\":%d,\"goal\":\"%s\",\"complete\":%s,\"lines\":[",
                  p->length, p->axioms, GOALS[p->caption.goal],
                  p->caption.reached ? "true" : "false");
    for (int k = 0; k < p->length; k++) {
        int line = p->shown[k];
        buffer_printf(out, "%s\n{\"number\":%d,\"clause\":[", k ? "," : "", number_of(p, line));
        print_literals(out, p->clauses[line], p->names, ',');
        if (is_axiom(p, line)) {
            buffer_text(out, "],\"premises\":[],\"pivot\":null}");
        } else {
            derivation d = derivation_of(p, line);
            buffer_printf(out, "],\"premises\":[%d,%d],\"pivot\":%d}", d.left, d.right, d.pivot);
        }
    }
    buffer_text(out, "\n]}\n");
}

static void print_latex_clause(buffer *out, clause c, const int *names) {
    buffer_text(out, clause_size(c) ? "$" : "$\\bot");
    for (uint64_t rest = clause_variables(c); rest; rest &= rest - 1) {
        int v = lowest_bit(rest);
        buffer_printf(out, "%s_{%d}%s", c.neg & bit_at(v) ? "\\overline{x}" : "x",
                      variable_name(names, v), rest == bit_at(v) ? "" : " \\vee ");
    }
    buffer_char(out, '$');
}

/* A longtable, since a refutation may fill many pages. A wide clause breaks at its \vee. */
static void as_latex(buffer *out, const layout *p) {
    enum { LITERALS_ON_A_LINE = 5 };
    bool wide = false;
    for (int k = 0; k < p->length; k++)
        wide |= clause_size(p->clauses[p->shown[k]]) > LITERALS_ON_A_LINE;
    buffer_printf(out,
                  "\\documentclass{article}\n\\usepackage[margin=2cm]{geometry}\n"
                  "\\usepackage{array,longtable}\n\\pagestyle{empty}\n\\begin{document}\n"
                  "\\begin{longtable}{r%sll}\n\\caption{",
                  wide ? ">{\\raggedright}p{0.55\\linewidth}" : "l");
    print_caption(out, p);
    buffer_text(out, "} \\\\\n\\hline\n & clause & premises & pivot \\\\\n\\hline\n\\endhead\n");
    for (int k = 0; k < p->length; k++) {
        int line = p->shown[k];
        buffer_printf(out, "%d & ", number_of(p, line));
        print_latex_clause(out, p->clauses[line], p->names);
        if (is_axiom(p, line)) {
            buffer_text(out, " & axiom & \\\\\n");
        } else {
            derivation d = derivation_of(p, line);
            buffer_printf(out, " & %d, %d & $x_{%d}$ \\\\\n", d.left, d.right, d.pivot);
        }
    }
    buffer_text(out, "\\hline\n\\end{longtable}\n\\end{document}\n");
}

/* Fills in the second half of the layout, and prints. */
static void print_layout(buffer *out, proof_format format, layout *p, const formula *f) {
    const refutation *r = p->r;
    bool used[MAX_CLAUSES];
    refutation_clauses(f, r, p->clauses);
    p->axioms = refutation_used_axioms(f, r, used);
    p->length = 0;
    for (int line = 0; line < refutation_length(r); line++) {
        p->uses[line] = 0;
        if (!is_axiom(p, line) || used[line])
            p->shown[p->length++] = (uint16_t)line;
    }
    for (int i = 0; i < r->count; i++) {
        p->uses[r->steps[i].left]++;
        p->uses[r->steps[i].right]++;
    }
    assert(p->length > 0 && !clause_size(p->clauses[p->shown[p->length - 1]]));
    if (format == PROOF_TEXT)
        as_text(out, p);
    else if (format == PROOF_TRACECHECK)
        as_numbers(out, p, true);
    else if (format == PROOF_LRAT)
        as_lrat(out, p);
    else if (format == PROOF_DOT)
        as_dot(out, p);
    else if (format == PROOF_JSON)
        as_json(out, p);
    else
        as_latex(out, p);
}

void print_refutation(buffer *out, proof_format format, const input *in, const refutation *r,
                      proof_caption caption) {
    layout p; /* too large to zero for each of millions of refutations */
    p.r = r;
    p.names = in->names;
    p.numbers = in->numbers;
    p.written = in->written;
    p.caption = caption;
    print_layout(out, format, &p, &in->formula);
}

void print_proof(buffer *out, proof_format format, const formula *f, const refutation *r,
                 const int *names) {
    layout p;
    p.r = r;
    p.names = names;
    p.numbers = NULL;
    p.written = f->m;
    p.caption = (proof_caption){PROOF_SHORTEST, true};
    print_layout(out, format, &p, f);
}
