/* A refutation as an SVG graph that flows down to the empty clause. */
#pragma once

#include "catalog/formats/proofs/proof_view.h"

/* A longer refutation is not drawn. */
enum { MAX_PICTURE_LINES = MAX_LINES };

void print_proof_picture(buffer *out, const proof_view *view);
