#!/usr/bin/env python3
"""Writes the classic unsatisfiable formulas as DIMACS.

    families.py pigeonhole 2 | hitcat solve -
"""
import argparse
import itertools
import random
from typing import Callable

Clauses = list[list[int]]
Edges = list[tuple[int, int]]


def pigeonhole(holes: int) -> Clauses:
    """SIZE + 1 pigeons each sit in one of SIZE holes, and no two share a hole."""
    def sits(pigeon: int, hole: int) -> int:
        return pigeon * holes + hole + 1

    pigeons = range(holes + 1)
    return ([[sits(p, h) for h in range(holes)] for p in pigeons]
            + [[-sits(p, h), -sits(q, h)]
               for h in range(holes) for p, q in itertools.combinations(pigeons, 2)])


def parity(size: int) -> Clauses:
    """The parity principle: 2 SIZE + 1 points are matched in pairs."""
    points = range(2 * size + 1)
    pairs = list(itertools.combinations(points, 2))
    clauses: Clauses = []
    for point in points:
        partners = [k + 1 for k, pair in enumerate(pairs) if point in pair]
        clauses += [partners] + [[-x, -y] for x, y in itertools.combinations(partners, 2)]
    return clauses


def ordering(size: int) -> Clauses:
    """The ordering principle: a partial order on SIZE elements has no minimal one."""
    elements = range(size)
    below = {pair: k + 1 for k, pair in enumerate(itertools.permutations(elements, 2))}
    return ([[-below[a, b], -below[b, a]] for a, b in itertools.combinations(elements, 2)]
            + [[-below[a, b], -below[b, c], below[a, c]]
               for a, b, c in itertools.permutations(elements, 3)]
            + [[below[a, b] for a in elements if a != b] for b in elements])


def tseitin(edges: Edges) -> Clauses:
    """An odd number of the edges at vertex 0 is true, and an even number at each other vertex."""
    clauses: Clauses = []
    for vertex in sorted({end for edge in edges for end in edge}):
        around = [k + 1 for k, edge in enumerate(edges) if vertex in edge]
        for values in itertools.product((0, 1), repeat=len(around)):
            if sum(values) % 2 != (vertex == 0):
                clauses.append([-x if value else x for x, value in zip(around, values)])
    return clauses


def tseitin_cycle(size: int) -> Clauses:
    """Tseitin's formula of a cycle with SIZE vertices."""
    return tseitin([(v, (v + 1) % size) for v in range(size)])


def tseitin_complete(size: int) -> Clauses:
    """Tseitin's formula of the complete graph on SIZE vertices."""
    return tseitin(list(itertools.combinations(range(size), 2)))


def tseitin_ladder(size: int) -> Clauses:
    """Tseitin's formula of the grid with 2 by SIZE vertices."""
    return tseitin([(2 * k, 2 * k + 1) for k in range(size)]
                   + [(v, v + 2) for v in range(2 * size - 2)])


def full(size: int) -> Clauses:
    """All clauses that have each of SIZE variables."""
    return [[sign * (v + 1) for v, sign in enumerate(signs)]
            for signs in itertools.product((1, -1), repeat=size)]


def is_unsatisfiable(clauses: Clauses) -> bool:
    if not clauses or not all(clauses):
        return bool(clauses)
    x = min(clauses, key=len)[0]
    return all(is_unsatisfiable([[y for y in c if y != -true] for c in clauses if true not in c])
               for true in (x, -x))


def random_3cnf(size: int, seed: int = 0) -> Clauses:
    """5.5 SIZE random clauses on three of SIZE variables, drawn again until unsatisfiable."""
    chance = random.Random(seed)
    while True:
        clauses = [[v * chance.choice((1, -1)) for v in sorted(chance.sample(range(1, size + 1), 3))]
                   for _ in range(11 * size // 2)]
        if is_unsatisfiable(clauses):
            return clauses


# Each with its least size.
FAMILIES: dict[str, tuple[Callable[[int], Clauses], int]] = {
    "pigeonhole": (pigeonhole, 1),
    "parity": (parity, 1),
    "ordering": (ordering, 2),
    "tseitin-cycle": (tseitin_cycle, 3),
    "tseitin-complete": (tseitin_complete, 2),
    "tseitin-ladder": (tseitin_ladder, 1),
    "full": (full, 1),
    "random": (random_3cnf, 3),
}


def dimacs(clauses: Clauses) -> str:
    variables = max(abs(literal) for clause in clauses for literal in clause)
    lines = [" ".join(map(str, [*clause, 0])) for clause in clauses]
    return "\n".join([f"p cnf {variables} {len(clauses)}", *lines]) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter,
        epilog="families:\n" + "\n".join(f"  {name:17} {make.__doc__}"
                                         for name, (make, _) in FAMILIES.items()))
    parser.add_argument("family", choices=FAMILIES, metavar="FAMILY")
    parser.add_argument("size", type=int, metavar="SIZE")
    parser.add_argument("--seed", type=int, default=0, help="for the family random")
    given = parser.parse_args()
    make, least = FAMILIES[given.family]
    if given.size < least:
        parser.error(f"the size of {given.family} is at least {least}")
    clauses = random_3cnf(given.size, given.seed) if make is random_3cnf else make(given.size)
    print(dimacs(clauses), end="")


if __name__ == "__main__":
    main()
