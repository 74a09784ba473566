/* What the row generator can reach. */
#pragma once

enum { ROW_GENERATOR_MAX_CLAUSES = 20 };
