/* Whole LaTeX documents that need only the packages of a base installation. */
#pragma once

#include "query/fields.h"

/* Wider matrices overflow TeX's dimensions. */
enum { LATEX_MAX_CLAUSES = 256 };

static inline bool latex_admits(const formula *f, failure *why) {
    return f->m <= LATEX_MAX_CLAUSES ||
           refuse(why, "a LaTeX matrix is limited to %d clauses", LATEX_MAX_CLAUSES);
}

void latex_begin(buffer *out);
void latex_end(buffer *out);

/* Around a box that is shrunk if it is wider than the page. */
void latex_begin_fit(buffer *out);
void latex_end_fit(buffer *out);

/* Any text, so that it prints as it is. A character that the standard fonts lack is named by its
 * code, as in U+2264. */
void latex_text(buffer *out, const char *text);

/* A paragraph of plain text, which may be empty. */
void latex_caption(buffer *out, buffer *caption);

/* A formula's id and figures above its incidence matrix. */
void latex_formula(buffer *out, const description *d);
