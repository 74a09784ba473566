/* The cubes of a cube-and-conquer split, as march_cu writes them: "a LITERALS 0" on each line,
 * maybe under the header "p inccnf". A cube is an assignment, so its clause has the opposite
 * literals. */
#pragma once

#include "catalog/formats/input.h"
#include "catalog/support/text.h"

/* Whether the text has cubes and nothing else. If so, moves to the first. */
bool conquer_detect(scanner *s);

/* Reads to the end. */
bool conquer_read(scanner *s, input *in, failure *why);
