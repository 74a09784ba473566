/* Singular saturated formulas, by extending those with one variable and one clause fewer. */
#pragma once

#include "build/saturated/small.h"

/* Sets `children` to the classes of singular formulas that have this parent. Each such class has
 * one parent. False if memory ran out. */
bool singular_children(const small_class *parent, class_list *children);
