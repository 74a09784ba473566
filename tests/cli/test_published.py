"""dumps/published/ against the program and against an outside checker."""
import csv
import json
from collections import Counter

from harness import ROOT, Case, refutation_length, unsanitized, unzstd

PUBLISHED = ROOT / "dumps" / "published"
SMALL = {"iuh": 14, "ruh": 12}


def rows_of(path):
    return [json.loads(line) for line in unzstd(path).splitlines()]


def table_of(path):
    with open(path) as file:
        return list(csv.DictReader(file))


@unsanitized
class Published(Case):
    def test_regenerating_gives_the_published_files(self):
        reach = {"iuh": 15, "ruh": 13}
        self.execute(PUBLISHED / "regenerate", "db", "new", reach["iuh"], reach["ruh"])
        new = self.folder / "new"
        for name in "results.csv", "large-levels.csv":
            ours, theirs = (
                [{**row, "file_sha256": "depends on zstd"} for row in table_of(folder / name)
                 if int(row["m"]) <= reach[row["class"]]] for folder in (new, PUBLISHED))
            self.assertEqual(ours, theirs)
        for name, m in SMALL.items():
            for file in (PUBLISHED / f"{name}-to-{m}").glob("m*"):
                read = unzstd if file.suffix == ".zst" else type(file).read_bytes
                self.assertTrue(read(file) == read(new / file.relative_to(PUBLISHED)), file)
            ours, theirs = (rows_of(folder / f"hardest-{name}.jsonl.zst") for folder in (new, PUBLISHED))
            self.assertEqual(ours, [row for row in theirs if row["m"] <= reach[name]])

    def test_the_small_levels_load_complete(self):
        for name, m in SMALL.items():
            self.hitcat("load", PUBLISHED / f"{name}-to-{m}")
            self.hitcat(f"table --class {name} --m 1..{m} --no-compute --require-complete")
        self.assertIn("202,513 refutations", self.out("verify"))

    def test_every_published_refutation_is_valid(self):
        files = list(PUBLISHED.rglob("*.jsonl.zst"))
        self.assertGreater(len(files), 20)
        for row in (row for file in files for row in rows_of(file)):
            self.assertEqual(refutation_length(row["clauses"], row["refutation"]), row["hardness"])

    def test_the_hardest_formulas_are_those_of_the_table_and_are_that_hard(self):
        for name in SMALL:
            rows = rows_of(PUBLISHED / f"hardest-{name}.jsonl.zst")
            self.assertEqual(Counter((row["n"], row["m"], row["hardness"]) for row in rows),
                             {(int(cell["n"]), int(cell["m"]), int(cell["max_hardness"])): int(cell["attaining"])
                              for cell in table_of(PUBLISHED / "results.csv") if cell["class"] == name})
            solved = self.jsonl("solve - --format jsonl", stdin="".join(row["id"] + "\n" for row in rows))
            self.assertEqual([(row["clauses"], row["hardness"]) for row in solved],
                             [(row["clauses"], row["hardness"]) for row in rows])

    def test_the_manual_has_the_published_table(self):
        manual = (ROOT / "docs" / "results.md").read_text()
        for cell in table_of(PUBLISHED / "results.csv"):
            text = f"{cell['max_hardness']} ({int(cell['attaining']):,} of {int(cell['count']):,})"
            section = manual.split(f"(`{cell['class']}`)")[1].split("\n## ")[0].replace("**", "")
            header, _, *lines = [line.split("|") for line in section.splitlines() if line.startswith("|")]
            (line,) = [line for line in lines if line[1].strip() == cell["m"]]
            self.assertEqual(line[header.index(f" n = {cell['n']} ")].strip(), text)

    def test_it_stays_under_8_mb(self):
        self.assertLess(sum(file.stat().st_size for file in PUBLISHED.rglob("*")), 8e6)
