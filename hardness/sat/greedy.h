/* A quick refutation with no claim to be shortest: the `sat` engine's own upper bound. */
#pragma once

#include "catalog/formula/refutation.h"

/* f is minimally unsatisfiable. False if the refutation would be too long or too slow to find. */
bool greedy_refutation(const formula *f, refutation *proof);
