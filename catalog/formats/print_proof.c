#include "catalog/formats/print_proof.h"

#include "catalog/formats/print.h"

typedef struct {
    const refutation *r;
    const int *names;
    clause lines[MAX_LINES];
    uint16_t uses[MAX_LINES];
} proof;

static int pivot_name(const proof *p, step s) {
    return variable_name(p->names, lowest_bit(clause_clash(p->lines[s.left], p->lines[s.right])));
}

static void as_text(buffer *out, const proof *p) {
    int length = refutation_length(p->r), m = p->r->axioms;
    int number_width = decimal_width((uint64_t)length), clause_width = 0;
    buffer cell = {0};
    for (int line = 0; line < length; line++, cell.size = 0) {
        print_clause(&cell, p->lines[line], p->names);
        clause_width = (int)cell.size > clause_width ? (int)cell.size : clause_width;
    }
    for (int line = 0; line < length; line++, cell.size = 0) {
        print_clause(&cell, p->lines[line], p->names);
        buffer_printf(out, "%*d  %-*s  ", number_width, line + 1, clause_width,
                      buffer_string(&cell));
        if (line < m) {
            buffer_text(out, "axiom");
        } else {
            step s = p->r->steps[line - m];
            buffer_printf(out, "from %d and %d on %d", s.left + 1, s.right + 1, pivot_name(p, s));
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
static void as_numbers(buffer *out, const proof *p, int first) {
    for (int line = first, m = p->r->axioms; line < refutation_length(p->r); line++) {
        buffer_int(out, line + 1);
        buffer_char(out, ' ');
        print_literals(out, p->lines[line], p->names, ' ');
        buffer_text(out, clause_size(p->lines[line]) ? " 0 " : "0 ");
        for (int side = 0; line >= m && side < 2; side++) {
            buffer_int(out, 1 + (side ? p->r->steps[line - m].right : p->r->steps[line - m].left));
            buffer_char(out, ' ');
        }
        buffer_text(out, "0\n");
    }
}

static void as_dot(buffer *out, const proof *p) {
    int length = refutation_length(p->r), m = p->r->axioms;
    buffer_text(out, "digraph refutation {\n"
                     "  graph [nodesep=0.2, ranksep=0.4];\n"
                     "  node [shape=box, style=\"rounded,filled\", fillcolor=white, "
                     "fontname=\"Helvetica\", height=0.35];\n"
                     "  edge [arrowsize=0.7, color=\"#555555\"];\n");
    for (int line = 0; line < length; line++) {
        buffer_printf(out, "  c%d [label=\"", line + 1);
        if (clause_size(p->lines[line]))
            print_literals(out, p->lines[line], p->names, ' ');
        else
            buffer_text(out, "&#8869;");
        buffer_printf(out, "\"%s%s];\n", line < m ? ", fillcolor=\"#fde9a9\"" : "",
                      p->uses[line] > 1 ? ", penwidth=2.5" : "");
    }
    for (int i = 0; i < p->r->count; i++)
        buffer_printf(out, "  c%d -> c%d;\n  c%d -> c%d;\n", p->r->steps[i].left + 1, m + i + 1,
                      p->r->steps[i].right + 1, m + i + 1);
    buffer_text(out, "}\n");
}

void print_proof(buffer *out, proof_format format, const formula *f, const refutation *r,
                 const int *names) {
    proof p;
    p.r = r;
    p.names = names;
    refutation_clauses(f, r, p.lines);
    memset(p.uses, 0, (size_t)refutation_length(r) * sizeof *p.uses);
    for (int i = 0; i < r->count; i++) {
        p.uses[r->steps[i].left]++;
        p.uses[r->steps[i].right]++;
    }
    if (format == PROOF_TEXT)
        as_text(out, &p);
    else if (format == PROOF_DOT)
        as_dot(out, &p);
    else if (format == PROOF_LRAT && !r->count) /* LRAT wants the empty clause derived */
        buffer_printf(out, "%d 0 %d 0\n", f->m + 1, f->m);
    else
        as_numbers(out, &p, format == PROOF_LRAT ? f->m : 0);
}
