/* A query's matches as text, one at a time, so that any number can stream. */
#pragma once

#include "query/fields.h"
#include "query/survey.h"

typedef enum {
    LIST_TABLE,
    LIST_CSV,
    LIST_JSON,
    LIST_JSONL,
    LIST_IDS,
    LIST_CUBES,
    LIST_DIMACS,
    LIST_MATRIX,
    LIST_LATEX
} listing_format;

/* Indexed by format, and ended by NULL. */
extern const char *const LISTING_FORMATS[LIST_LATEX + 2];

typedef struct {
    listing_format format;
    int id_width;
    uint64_t rows;
} listing;

/* LaTeX gets the caption, which is as in query/render/caption.h. */
listing listing_begin(buffer *out, listing_format format, const survey *s, buffer *caption);
bool listing_add(buffer *out, listing *l, const record *r, failure *why);
void listing_end(buffer *out, const listing *l);

/* A formula as DIMACS, with its id and hardness in comments. */
void print_annotated_dimacs(buffer *out, const description *d);
