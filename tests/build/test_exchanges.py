"""The balance of exchanges (docs/mathematics/generation.md) holds for whole levels, fails for some wrong ones,
and is blind to the others that the manual names."""
import csv
import os
import random
from pathlib import Path

from harness import HITCAT, SANITIZED, Case

TOOL = Path(HITCAT).parent / "tests/tools/exchanges"


class Exchanges(Case):
    def listing(self, name, levels):
        self.hitcat(f"build --class {name} --m {levels}")
        return self.out(f"query --class {name} --m {levels} --no-compute --fields id,aut --format csv").splitlines()

    def cells(self, name, lines, status):
        output = self.execute(TOOL, name, stdin="\n".join(lines) + "\n", status=status).stdout
        return list(csv.DictReader(output.splitlines()))

    def test_whole_levels_balance_and_nearly_every_formula_counts(self):
        greatest = {"iuh": 12, "ruh": 11, "smu": 8} if SANITIZED else {"iuh": 14, "ruh": 12, "smu": 9}
        if os.environ.get("HITCAT_TEST_LONG"):
            greatest = {"iuh": 16, "ruh": 13, "smu": 11}
        for name, m in greatest.items():
            lines = self.listing(name, f"1..{m}")
            cells = self.cells(name, lines, 0)
            self.assertEqual({cell["balanced"] for cell in cells}, {"yes"})
            self.assertEqual(sum(int(cell["formulas"]) for cell in cells), len(lines) - 1)
            self.assertGreater(sum(int(cell["watched"]) for cell in cells), 0.9 * len(lines))

    def test_a_missing_or_repeated_formula_or_a_wrong_aut_upsets_its_cell(self):
        chance = random.Random(1)
        for name, m in ("iuh", 12), ("ruh", 10), ("smu", 8):
            header, *rows = self.listing(name, m)
            watched = [row for row in chance.sample(rows, 8)
                       if self.cells(name, [header, row], None)[0]["watched"] == "1"]
            self.assertGreater(len(watched), 4)
            for row in watched:
                formula, aut = row.split(",")
                others = [other for other in rows if other != row]
                for wrong in [], [row, row], [f"{formula},{2 * int(aut)}"]:
                    upset = [cell["n"] for cell in self.cells(name, [header, *others, *wrong], 1)
                             if cell["balanced"] == "no"]
                    self.assertEqual(upset, [formula.split(".")[0]])

    def test_the_hardest_formulas_are_mostly_not_watched(self):
        for name, m, formulas, watched in ("smu", 11, 10, 2), ("smu", 12, 1, 0), ("iuh", 17, 1, 0), ("iuh", 18, 4, 0):
            lines = self.out(f"query --class {name} --m {m} --hardest --fields id,aut --format csv").splitlines()
            (cell,) = self.cells(name, lines, None)
            self.assertEqual((int(cell["formulas"]), int(cell["watched"])), (formulas, watched), (name, m))

    def test_a_level_balances_without_its_formulas_with_an_even_number_of_literals(self):
        m = 15 if os.environ.get("HITCAT_TEST_LONG") else 12
        even = "query --class iuh --count --where literals%2=0 --require-complete --m"
        self.assertEqual(self.out(even, 15), "31539\n")
        self.hitcat(f"build --class iuh --m {m}")
        self.assertGreater(int(self.out(even, m)), 0)
        odd = self.out(f"query --class iuh --m {m} --no-compute --where literals%2=1 --fields id,aut --format csv")
        self.assertEqual({cell["balanced"] for cell in self.cells("iuh", odd.splitlines(), 0)}, {"yes"})

    def test_an_empty_cell_balances(self):
        self.assertEqual(self.cells("iuh", ["id,aut"], 0), [])

    def test_other_input_is_refused(self):
        for name, lines in (("uh", ["id,aut"]), ("ruh", ["id,n"]), ("ruh", ["id,aut", "3.5.6bm1c"]),
                            ("ruh", ["id,aut", "3.5.6b,12"])):
            self.assertEqual(self.cells(name, lines, 2), [])
