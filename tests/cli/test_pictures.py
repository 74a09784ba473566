"""plot, and the LaTeX of table, query and show."""
import csv
import math
from collections import Counter
from xml.etree import ElementTree

from harness import EXAMPLES, MU2_5_ID, Case, dimacs, needs

MU2_6 = "01** *01* **01 1**0 0000 1111"


class Plots(Case):
    def texts(self, words):
        self.hitcat(f"plot -o plot.svg {words}")
        root = ElementTree.parse(self.folder / "plot.svg").getroot()
        return [element.text for element in root.iter("{http://www.w3.org/2000/svg}text")]

    def test_the_numbers_are_those_of_the_formulas(self):
        rows = self.json("query --m 9 --format json")
        copies = [2 ** row["n"] * math.factorial(row["n"]) / row["aut"] for row in rows]
        hardness = [row["hardness"] for row in rows]
        for flag, weights in ("", copies), ("--plain-mean", [1] * len(rows)):
            (level,) = self.csv(f"plot --class ruh --m 9 --format csv {flag}")
            mean = sum(h * weight for h, weight in zip(hardness, weights)) / sum(weights)
            self.assertAlmostEqual(float(level["mean_hardness"]), mean, places=3)
            self.assertEqual((level["max_hardness"], level["count"], level["complete"]), ("20", "290", "true"))
        bars = self.csv("plot --kind histogram --class ruh --m 9 --format csv")
        self.assertEqual({int(bar["hardness"]): int(bar["count"]) for bar in bars}, Counter(hardness))
        self.hitcat("plot --kind growth --m 8..9 -o counts.csv")
        with open(self.folder / "counts.csv") as file:
            self.assertEqual([row["count"] for row in csv.DictReader(file)], ["2", "16", "59", "290"])

    def test_each_kind_is_an_svg_with_its_classes(self):
        for kind in "hardness", "growth", "histogram":
            texts = self.texts(f"--kind {kind} --m 9")
            self.assertLessEqual({"iuh", "ruh"}, set(texts))
            self.assertFalse([text for text in texts if text and "*" in text])
        self.assertIn("No formula matches", self.texts("--m 2"))

    def test_imported_classes_are_drawn_and_marked_incomplete(self):
        self.hitcat("import -", stdin=MU2_6)
        self.assertLessEqual({"rsmu", "13*", "11"}, set(self.texts("--m 5..6")))
        self.hitcat("plot --m 5..6 --require-complete", status=3)


@needs("pdflatex")
class Latex(Case):
    def compiled(self, words, *more, **options):
        text = self.out(f"{words} --format latex", *more, **options)
        self.execute("pdflatex", "-halt-on-error", "-interaction=batchmode", self.write("out.tex", text))
        self.assertNotIn("Overfull", (self.folder / "out.log").read_text(errors="replace"))
        return text

    def test_tables_compile_and_use_the_papers_notation(self):
        self.assertIn("$25^{138}_{15}$", self.compiled("table --class iuh --m 1..12"))
        self.hitcat("build --m 9 --shard 0/2")
        self.assertIn("incomplete", self.compiled("table --m 9 --no-compute"))
        self.compiled("table --m 2")

    def test_matrices_compile(self):
        self.assertEqual(self.compiled("query --m 1..8").count("\\begin{tabular}"), 75)
        self.compiled("query --m 2")
        self.assertIn(MU2_5_ID, self.compiled("show", EXAMPLES / "mu2-5.cnf"))
        self.compiled("show -", stdin=dimacs([[v, -v - 1] for v in range(1, 60)]))
