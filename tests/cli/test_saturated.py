"""The saturated classes through the program, against Peitl and Szeider's data."""
import csv
import os
import unittest

from harness import DATA, SHARED, Case, with_shared

FIGURES = "count", "max_hardness", "attaining"

# This program's own results for m = 11, by class and n.
ELEVEN = {("rsmu", 4): (71, 22, 22), ("rsmu", 5): (25759, 27, 1), ("rsmu", 6): (141552, 29, 4),
          ("rsmu", 7): (30290, 30, 10), ("rsmu", 8): (231, 29, 2), ("rsmu", 9): (1, 28, 1),
          ("ssmu", 5): (2448, 24, 9), ("ssmu", 6): (189593, 27, 32), ("ssmu", 7): (494039, 29, 10),
          ("ssmu", 8): (183480, 28, 118), ("ssmu", 9): (15853, 27, 37), ("ssmu", 10): (207, 21, 207)}


class Saturated(Case):
    def cells(self, levels):
        rows = [row for name in ("rsmu", "ssmu") for row in
                self.csv(f"table --class {name} --m {levels} --format csv --require-complete")]
        self.assertEqual([row["solved"] for row in rows], [row["count"] for row in rows])
        return {(row["class"], int(row["n"]), int(row["m"])): tuple(int(row[name]) for name in FIGURES)
                for row in rows}

    def test_the_published_table_and_no_other_cell(self):
        self.hitcat("build --class smu --m 1..10")
        self.hitcat("hardness")
        with open(DATA / "saturated-tables.csv") as file:
            published = {(row["class"], int(row["n"]), int(row["m"])): tuple(int(row[name]) for name in FIGURES)
                         for row in csv.DictReader(file)}
        self.assertEqual(self.cells("1..10"), published)

    @with_shared
    def test_every_formula_of_the_published_sample_is_found(self):
        with open(SHARED / "rsmu-sample.tsv") as file:
            sample = list(csv.DictReader(file, delimiter="\t"))
        self.write("sample.txt", "".join(row["cubes"] + "\n" for row in sample))
        ids = [row["id"] for row in self.jsonl("solve sample.txt --format jsonl")]
        self.hitcat("build --class rsmu --m 1..10")
        built = {row["id"]: row["aut"] for row in self.csv("query --class rsmu --no-compute --format csv")}
        self.assertGreater(len(sample), 6000)
        self.assertEqual([built.get(one) for one in ids], [row["aut"] for row in sample])

    def test_the_irreducible_classes_are_complete_with_the_wider_ones(self):
        self.hitcat("build --class smu --m 9")
        counts = {name: self.count(f"--class {name} --m 9 --require-complete")
                  for name in ("smu", "rsmu", "ssmu", "rismu", "sismu")}
        self.assertEqual(counts, {"smu": 6461, "rsmu": 935, "ssmu": 5526, "rismu": 250, "sismu": 635})
        self.hitcat("verify")

    def test_the_content_is_the_same_however_it_is_built(self):
        self.hitcat("build --class smu --m 9 --jobs 1", environment={"HITCAT_SIMD": "scalar"})
        for index in 2, 0, 1:
            self.hitcat(f"--db shards build --class smu --m 9 --jobs 3 --shard {index}/3")
        self.hitcat("--db parts build --class ssmu --m 9")
        self.hitcat("--db parts build --class rsmu --m 9 --n 6..")
        self.hitcat("--db parts build --class rsmu --m 9")
        listing = "query --class smu --m 9 --no-compute --require-complete --sort id --format csv"
        for db in "db", "shards", "parts":
            self.hitcat(f"--db {db} hardness")
        for db in "shards", "parts":
            self.assertEqual(self.out(f"--db {db} {listing}"), self.out(listing), db)

    def test_a_level_past_the_limit_is_refused(self):
        self.refused(2, r"14 .*1\.\.13", "build --class smu --m 14")

    @unittest.skipUnless(os.environ.get("HITCAT_TEST_LONG"), "needs --long")
    def test_eleven_clauses(self):
        self.hitcat("build --class smu --m 11")
        self.hitcat("hardness")
        self.assertEqual(self.cells("11"), {(name, n, 11): figures for (name, n), figures in ELEVEN.items()})
