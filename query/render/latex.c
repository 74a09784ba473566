#include "query/render/latex.h"

#include <inttypes.h>

#include "catalog/formats/print.h"

enum { ID_LINE = 80 };

void latex_begin(buffer *out) {
    buffer_text(out, "\\documentclass{article}\n"
                     "\\usepackage[margin=2cm]{geometry}\n"
                     "\\usepackage{graphicx}\n"
                     "\\pagestyle{empty}\n"
                     "\\setlength{\\parindent}{0pt}\n"
                     "\\begin{document}\n");
}

void latex_end(buffer *out) {
    buffer_text(out, "\\end{document}\n");
}

void latex_begin_fit(buffer *out) {
    buffer_text(out, "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n");
}

void latex_end_fit(buffer *out) {
    buffer_text(out, "}\n");
}

static void print_id(buffer *out, const description *d) {
    buffer id = {0};
    print_field(&id, d, FIELD_ID, "");
    for (size_t at = 0; at < id.size; at += ID_LINE)
        buffer_printf(out, "\\texttt{%.*s}\\\\*\n", ID_LINE, buffer_string(&id) + at);
    out->failed |= id.failed;
    buffer_free(&id);
}

void latex_formula(buffer *out, const description *d) {
    int64_t lower = d->values[FIELD_LOWER], upper = d->values[FIELD_UPPER];
    print_id(out, d);
    buffer_printf(out, "$n = %d$, $m = %d$", d->formula->n, d->formula->m);
    if (d->canonical) {
        buffer_text(out, ", $|\\mathsf{Aut}| = ");
        print_field(out, d, FIELD_AUT, "");
        buffer_char(out, '$');
    }
    if (upper != NOT_KNOWN && lower == upper)
        buffer_printf(out, ", $h = %" PRId64 "$", upper);
    else if (upper != NOT_KNOWN)
        buffer_printf(out, ", $%" PRId64 " \\leq h \\leq %" PRId64 "$", lower, upper);
    else if (lower != NOT_KNOWN)
        buffer_printf(out, ", $h \\geq %" PRId64 "$", lower);
    buffer_text(out, "\\\\*[0.3em]\n");
    latex_begin_fit(out);
    print_latex_matrix(out, d->formula);
    latex_end_fit(out);
    buffer_text(out, "\\par\\bigskip\n");
}
