#!/usr/bin/env python3
"""Breaks each rule of the three generators slightly, as tests/mutation.py describes."""
import sys

from mutation import Fault, Target, main

ROW_FAULTS = [
    Fault("size rule", "no clause has m - 1 literals", "units.c", "size < l->m; size++", "size < l->m - 1; size++"),
    Fault("size rule", "equal sizes cannot fill the rest", "units.c",
          "size_weight(size) < weight_missing", "size_weight(size) <= weight_missing"),
    Fault("occurrence rule", "a negative literal may occur once", "node.h",
          "count_bits(r.minus) >= least", "count_bits(r.minus) >= 1"),
    Fault("variable limit", "the last variable is not allowed", "search.h",
          "child->most_lacking <= s->greatest_n;", "child->most_lacking < s->greatest_n;"),
    Fault("balance rule", "a first row must not need all the rest", "units.c",
          "llabs(balance) > weight_left", "llabs(balance) > weight_left / 2"),
    Fault("balance rule", "a mixed weight forgets the sign", "search.h",
          "before[i] + multiplier * weights[i]", "before[i] + multiplier * weights[i] * sign"),
    Fault("reach rule", "a node needs two candidates", "search.h",
          "return reached == filter.unfinished;", "return reached == filter.unfinished && to->count > 1;"),
    Fault("factor rule", "boxes fix only positive literals", "search.h",
          "narrow_boxes(&s->boxes, count, row_flip(r), &end)", "false"),
    Fault("twin rule", "the quota is one too high when it divides", "node.h",
          "(clashes_to_come + fewest - 1) / fewest", "(clashes_to_come + fewest) / fewest"),
    Fault("twin rule", "negative entries do not part twins", "node.h", " | (r.minus ^ r.minus << 1)", ""),
    Fault("key rule", "a tie with the first row is dropped", "second_rows.h",
          "<= s->nodes[0].chosen_key", "< s->nodes[0].chosen_key"),
    Fault("key rule", "a tie with a later row is dropped", "search.h",
          "key_rank(s->nodes[depth].chosen_key)", "key_rank(s->nodes[depth].chosen_key) - 1"),
    Fault("reading rule", "no row is flipped", "readings.h", "sign < 2", "sign < 1"),
    Fault("reading rule", "a tie counts as greater", "readings.h",
          "if (key > at->chosen_key)", "if (key > at->chosen_key || (key == at->chosen_key && sign))"),
    Fault("final test", "any n is output", "search.h", "if (!(s->level.n_set & bit_at(n)))", "if (false)"),
]

COVER_FAULTS = [
    Fault("count rule", "the tiles must leave a point over", "packings.c",
          "usable * saved < at->excess * volume", "usable * saved <= at->excess * volume"),
    Fault("count rule", "no tile may save all the excess", "packings.c", "saved > at->excess", "saved >= at->excess"),
    Fault("orbit rule", "flips alone are no symmetries", "tiles.c", "moves ? 0 : 1", "moves ? 0 : bit_at(table->n)"),
    Fault("orbit rule", "a tie with the witness passes", "packings.c",
          "return *witness <= first_gained;", "return true;"),
    Fault("orbit rule", "a tie with the witness fails", "packings.c", "images[g] < witness", "images[g] <= witness"),
    Fault("orbit rule", "a stabilizer keeps all symmetries", "packings.c",
          "if (at->witnesses[g] == NO_TILE)", "if (true)"),
    Fault("output", "a variable may be unused", "packings.c", "return used == variables;", "return true;"),
    Fault("output", "a tile is a factor of itself", "tiles.c", "shared != t->points || a == b", "shared != t->points"),
]

SATURATED_FAULTS = [
    Fault("parent rule", "any leading literal will do", "singular.c",
          "labelling.orbit[lowest_bit(first) / 2] == labelling.orbit[added]", "true"),
    Fault("parent rule", "only the first leading literal will do", "singular.c",
          "labelling.orbit[lowest_bit(first) / 2] == labelling.orbit[added]", "lowest_bit(first) / 2 == added"),
    Fault("region rule", "a middle clause needs no back region", "draft.h", " && !no_points(back_region)", ""),
    Fault("region rule", "a middle clause is the span of its front region", "draft.h",
          "front_region | back_region", "front_region"),
    Fault("region rule", "back clauses may overlap freely", "draft.h", " | at->back.twice | gained", " | gained"),
    Fault("region rule", "a widening must leave three clauses spanned", "grow.h",
          "count_bits(w.spanned) < 2", "count_bits(w.spanned) < 3"),
    Fault("span rule", "a longer clause adds just one literal", "grow.h",
          "if (!(longer & ~cube & ~rest))", "if (!(longer & ~cube & ~(rest & -rest)))"),
    Fault("degree rule", "the front is smaller than the back", "grow.h",
          "count_bits(front) <= root.left", "count_bits(front) < root.left"),
    Fault("degree rule", "a widening leaves two occurrences", "draft.h", "at->left ? 1 : 2", "2"),
    Fault("degree rule", "a widening leaves a degree to spare", "draft.h",
          "above[d->degree - at->left]", "above[d->degree - at->left + 1]"),
    Fault("core rule", "two back clauses cover no core", "grow.h", "return at->left > 1;", "return at->left > 2;"),
    Fault("last-clause rule", "the last clause alone must suffice", "grow.h",
          "last_clause_suffices(d, at, cube, last)", "last_clause_suffices(d, at, 0, last)"),
    Fault("last-clause rule", "its third demand rules out longer clauses", "grow.h",
          "if (possible)", "if (!possible) return;"),
    Fault("pivot rule", "it covers clauses that miss the pivot", "draft.h", "!(cube & ~d->pivots[i]) && ", ""),
    Fault("seed rule", "a tie of leading literals is not settled", "seed_rule.h",
          " || ranks.leading != only_literal(added)", ""),
    Fault("seed rule", "x must be the only leading literal", "seed_rule.h",
          "if (!(ranks.leading & only_literal(added)))", "if (ranks.leading != only_literal(added))"),
]

TARGETS = [Target("build/rows", "tests/build/test_rows", ROW_FAULTS, "build/rows/search_{simd}.c"),
           Target("build/cover", "tests/build/test_cover", COVER_FAULTS, "build/cover/packings.c"),
           Target("build/saturated", "tests/build/test_saturated", SATURATED_FAULTS, "build/saturated/grow_{simd}.c")]

if __name__ == "__main__":
    sys.exit(main(TARGETS))
