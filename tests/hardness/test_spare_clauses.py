"""solve, proof and encode on formulas that are not minimally unsatisfiable."""
import csv
import os
import re
import signal
import subprocess
import sys
import unittest

from harness import DATA, MU2_5, MU2_5_ID, ROOT, TOO_HARD, Case, clauses_of, dimacs, needs, pigeonhole

with open(DATA / "not-minimal.tsv") as table:
    RECORDED = [(int(row["length"]), row["cubes"]) for row in csv.DictReader(table, delimiter="\t")]

# The clauses of MU2_5 on the variables 7, 40 and 900 stand at 2, 4, 6, 8 and 9. Around them are a tautology,
# a subsumed clause, a repeat, a clause with a pure literal, and another tautology.
CLUTTERED = [[7, -7, 3], [900, -7], [900, -7, 40], [7, -40], [900, -7], [-7, -40, -900], [5, 7], [40, -900],
             [7, 40, 900], [5, -5]]

# The ordering principle on three elements, of hardness 16, and the same beside clauses on 20 more variables.
ORDERING = [[-1, -3], [-2, -5], [-4, -6], [-1, -4, 2], [-2, -6, 1], [-3, -2, 4], [-4, -5, 3], [-5, -1, 6],
            [-6, -3, 5], [3, 5], [1, 6], [2, 4]]
WIDE = ORDERING + [[-v, 11 + v % 20] for v in range(11, 31)]

HARD = TOO_HARD + [[1, 12, -6]]


def clauses_from_cubes(cubes):
    return [[(v + 1) * (1 if cell == "0" else -1) for v, cell in enumerate(cube) if cell != "*"]
            for cube in cubes.split()]


class SpareClauses(Case):
    def checked_proof(self, clauses, flags="", status=0):
        """The axioms' numbers and the length of the printed proof, checked here and by `check`."""
        self.write("f.cnf", dimacs(clauses))
        trace = self.out(f"proof f.cnf --format tracecheck {flags}", status=status)
        lines, axioms, used = {}, [], set()
        for line in trace.splitlines():
            number, *rest = map(int, line.split())
            clause, premises = set(rest[:rest.index(0)]), rest[rest.index(0) + 1:-1]
            if premises:
                left, right = (lines[premise] for premise in premises)
                (pivot,) = [x for x in left if -x in right]
                self.assertEqual(clause, (left | right) - {pivot, -pivot})
                self.assertGreater(number, len(clauses))
            else:
                self.assertEqual(clause, set(clauses[number - 1]))
                axioms.append(number)
            lines[number] = clause
            used.update(premises)
        self.assertEqual((clause, set(lines) - used), (set(), {number}))
        self.assertIn(f"length {len(lines)}\n", self.out("check f.cnf -", stdin=trace))
        return axioms, len(lines)

    def assert_recorded_lengths(self, engine, recorded):
        rows = self.jsonl(f"solve - --format jsonl --engine {engine}",
                          stdin="".join(dimacs(clauses_from_cubes(cubes)) for _, cubes in recorded))
        self.assertEqual([(row["hardness"], row["engine"]) for row in rows],
                         [(length, engine) for length, _ in recorded])
        return rows

    def test_the_recorded_lengths_with_proofs_of_the_listed_axioms(self):
        self.assertEqual(len(RECORDED), 36)
        for (length, cubes), row in zip(RECORDED, self.assert_recorded_lengths("search", RECORDED)):
            self.assertEqual(self.checked_proof(clauses_from_cubes(cubes)), (row["axioms"], length))

    def test_sat_finds_the_short_recorded_lengths(self):
        self.assert_recorded_lengths("sat", [case for case in RECORDED if case[0] <= 18])

    @unittest.skipUnless(os.environ.get("HITCAT_TEST_LONG"), "needs --long")
    def test_sat_finds_the_recorded_lengths_up_to_21(self):
        for case in RECORDED:
            if case[0] <= 21:
                self.assert_recorded_lengths("sat", [case])

    def test_numbers_are_the_files_own_whatever_is_dropped(self):
        for flags in "", "--engine sat", "--tree", "--decomposition":
            self.assertEqual(self.checked_proof(CLUTTERED, flags)[0], [2, 4, 6, 8, 9])
        self.hitcat("query --m 5")
        self.assertEqual(self.checked_proof(CLUTTERED), ([2, 4, 6, 8, 9], 10))
        (row,) = self.jsonl("solve f.cnf --format jsonl")
        self.assertEqual((row["axioms"], row["hardness"], row["m"]), ([2, 4, 6, 8, 9], 10, 7))
        self.assertEqual(self.out("solve f.cnf"), "f.cnf: hardness 10 (n = 4, m = 7, 5 axioms used, by search)\n")

    def test_a_minimal_formula_gains_only_the_field(self):
        self.assertEqual(self.out(f"solve {MU2_5_ID}"), f"{MU2_5_ID}: hardness 10 (n = 3, m = 5, by search)\n")
        (row,) = self.jsonl("solve - --format jsonl", stdin=MU2_5)
        self.assertEqual(list(row.items())[-3:],
                         [("engine", "search"), ("input", "standard input"), ("axioms", [1, 2, 3, 4, 5])])

    def test_an_empty_clause_is_a_refutation_wherever_it_stands(self):
        for flags in "", "--engine sat", "--tree", "--decomposition":
            self.assertEqual(self.checked_proof([[1], [], [-1], []], flags), ([2], 1))

    def test_a_satisfiable_formula_is_refused_with_a_model(self):
        for clauses in CLUTTERED[:-2], pigeonhole(3)[1:], [[4]], clauses_of(MU2_5)[1:]:
            for words in "solve -", "solve - --engine sat", "proof -", "proof - --tree", "encode - --length 9":
                result = self.hitcat(words, stdin=dimacs(clauses), status=1)
                model = set(map(int, re.search(r"satisfiable, with the model (.*)", result.stderr)[1].split()))
                self.assertEqual(result.stdout, "")
                self.assertFalse(any(-literal in model for literal in model))
                self.assertTrue(all(model & set(c) or any(-x in c for x in c) for c in clauses))

    def test_sat_takes_over_where_there_are_too_many_variables(self):
        (row,) = self.jsonl("solve - --format jsonl", stdin=dimacs(WIDE))
        self.assertEqual((row["hardness"], row["engine"]), (16, "sat"))
        self.refused(1, "up to 16 variables", "proof - --tree", stdin=dimacs(WIDE))

    @needs("cadical")
    def test_cadical_confirms_the_length_from_the_encoding(self):
        for clauses, hardness in (ORDERING, 16), (CLUTTERED, 10), ([[1], [], [2]], 1):
            for length, answer in (hardness - 1, 20), (hardness, 10), (hardness + 3, 10):
                query = self.out(f"encode - --length {length}", stdin=dimacs(clauses))
                self.execute("cadical", "-q", stdin=query, status=answer)

    def test_a_time_limit_leaves_bounds_and_the_best_refutation(self):
        for engine in "search", "sat":
            flags = f"--engine {engine} --time-limit 0.2"
            (row,) = self.jsonl(f"solve - --format jsonl {flags}", stdin=dimacs(HARD), status=3)
            self.assertTrue(row["hardness"] is None and row["axioms"] and row["lower"] < row["upper"])
            self.assertGreater(self.checked_proof(HARD, flags, status=3)[1], row["lower"])

    def test_a_long_run_shows_bounds_and_ctrl_c_prints_the_best_refutation(self):
        for clauses in HARD, TOO_HARD:
            self.write("f.cnf", dimacs(clauses))
            child = self.start("proof f.cnf --format tracecheck --jobs 2 --no-published", stdout=subprocess.PIPE)
            lower, upper = map(int, re.fullmatch(r"f.cnf: bounds so far (\d+)\.\.(\d+)\n",
                                                 child.stderr.readline()).groups())
            child.send_signal(signal.SIGINT)
            trace = child.stdout.read()
            self.assertRegex(self.finish(child, 3), r"at least \d+\n.*interrupted")
            self.assertTrue(lower < len(trace.splitlines()) <= upper)
            self.hitcat("check f.cnf -", stdin=trace)


class Families(Case):
    def write_family(self, words):
        return self.execute(sys.executable, "-B", ROOT / "docs/examples/families.py", *words.split()).stdout

    def test_small_members_have_their_known_lengths_by_both_engines(self):
        # The full formula and a cycle are refuted by a tree that uses each clause once.
        for words, n, m, length in [("pigeonhole 1", 2, 3, 5), ("pigeonhole 2", 6, 9, 19), ("parity 1", 3, 6, 11),
                                    ("ordering 3", 6, 12, 16), ("tseitin-cycle 5", 5, 10, 19),
                                    ("tseitin-complete 3", 3, 6, 11), ("tseitin-ladder 2", 4, 8, 15),
                                    ("full 4", 4, 16, 31)]:
            text = self.write_family(words)
            for engine in "search", "sat":
                (row,) = self.jsonl(f"solve - --format jsonl --engine {engine}", stdin=text)
                self.assertEqual((row["n"], row["m"], row["hardness"]), (n, m, length), words)

    def test_threads_do_not_change_the_refutation(self):
        for words in "ordering 4", "random 14":
            text = self.write_family(words)
            self.assertEqual(*(self.out(f"proof - --jobs {jobs}", stdin=text) for jobs in (1, 3)))
