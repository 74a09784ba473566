"""The paper's results, and the published data of its authors."""
import csv

from harness import DATA, EXAMPLES, SHARED, Case, with_shared


class Paper(Case):
    def test_the_main_job_on_an_empty_catalog(self):
        for flags, count in [("", 24), ("--class iuh", 15)]:
            result = self.hitcat(f"--db db{count} query --m 11 --hardest {flags}")
            header, *rows = [line.split() for line in result.stdout.splitlines()]
            self.assertEqual([row[header.index("hardness")] for row in rows], ["25"] * count)
            self.assertRegex(result.stderr, "(?m)^complete")

    def test_both_tables_and_no_other_cell(self):
        ours = self.csv("table --class iuh --m 1..14 --format csv --require-complete")
        ours += self.csv("table --class ruh --m 1..11 --format csv --require-complete")
        cells = {(row["class"], row["n"], row["m"]): row for row in ours}
        with open(DATA / "paper-tables.csv") as file:
            paper = {(row["class"], row["n"], row["m"]): row for row in csv.DictReader(file)}
        self.assertEqual(cells.keys(), paper.keys())
        exact_at_14 = {"5": ("34", "1"), "6": ("34", "5"), "7": ("31", "608")}
        for key, row in paper.items():
            cell = cells[key]
            self.assertEqual((cell["count"], cell["solved"], cell["complete"]),
                             (row["count"], row["count"], "true"))
            self.assertGreaterEqual(int(cell["max_hardness"]), int(row["max_hardness"]))
            self.assertEqual((cell["max_hardness"], cell["attaining"]),
                             (row["max_hardness"], row["attaining"]) if row["attaining"]
                             else exact_at_14[row["n"]])

    def test_the_selected_formulas_up_to_ties(self):
        for m in 7, 9, 10, 11, 12, 13:
            (best,) = self.json(f"query --class iuh --m {m} --hardest --sort literals,-aut --limit 1"
                                " --format json")
            theirs = self.json("show --format json", EXAMPLES / f"selected-m{m}.cnf")
            for field in "hardness", "literals", "aut":
                self.assertEqual(best[field], theirs[field], (m, field))

    def test_every_example_has_its_stated_hardness(self):
        files = sorted(EXAMPLES.iterdir()) + sorted(SHARED.glob("examples/*"))
        stated = [int(file.read_text().split("c hardness ")[1].split()[0]) for file in files]
        self.assertGreaterEqual(len(files), 11)
        self.assertEqual([row["hardness"] for row in self.jsonl("solve --format jsonl", *files)], stated)

    @with_shared
    def test_the_sample_of_saturated_formulas(self):
        with open(SHARED / "rsmu-sample.tsv") as file:
            sample = list(csv.DictReader(file, delimiter="\t"))
        self.write("sample.txt", "".join(row["cubes"] + "\n" for row in sample))
        solved = self.jsonl("solve sample.txt --format jsonl")
        self.assertEqual([(row["hardness"], row["aut"]) for row in solved],
                         [(int(row["hardness"]), int(row["aut"])) for row in sample])
        self.hitcat("import sample.txt")
        stored = self.csv("query --class mu --format csv")
        self.assertEqual({row["id"]: int(row["hardness"]) for row in stored},
                         {row["id"]: row["hardness"] for row in solved})
        self.assertEqual(len(stored), len(sample))
