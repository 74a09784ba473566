/* Singular saturated formulas, by extending those with one variable and one clause fewer. */
#pragma once

#include "build/saturated/small.h"

/* Sets `children` to the classes of singular formulas whose parent is the saturated formula given,
 * in order. Each such class has one parent. False if memory ran out. */
bool singular_children(const small_formula *parent, class_list *children);
