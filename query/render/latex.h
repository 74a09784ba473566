/* Whole LaTeX documents that need only the packages of a base installation. */
#pragma once

#include "query/fields.h"

/* Wider matrices overflow TeX's dimensions. */
enum { LATEX_MAX_CLAUSES = 256 };

void latex_begin(buffer *out);
void latex_end(buffer *out);

/* Around a box that is shrunk if it is wider than the page. */
void latex_begin_fit(buffer *out);
void latex_end_fit(buffer *out);

/* A formula's id and figures above its incidence matrix. */
void latex_formula(buffer *out, const description *d);
