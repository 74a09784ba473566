"""plot, and the LaTeX of table, query and show."""
import csv
import math
import re
from collections import Counter
from xml.etree import ElementTree

from harness import EXAMPLES, MU2_5_ID, Case, dimacs, needs

SVG = "{http://www.w3.org/2000/svg}"
MU2_6 = "01** *01* **01 1**0 0000 1111"


class Plots(Case):
    def texts(self, words):
        self.hitcat(f"plot -o plot.svg {words}")
        root = ElementTree.parse(self.folder / "plot.svg").getroot()
        return [element.text for element in root.iter(SVG + "text")]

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
        self.hitcat("query --m 5..6")
        self.hitcat("hardness")
        self.assertLessEqual({"rsmu", "13*", "11"}, set(self.texts("--m 5..6 --no-compute")))
        self.hitcat("plot --m 5..6 --no-compute --require-complete", status=3)

    def test_a_lone_bar_is_centred_and_stands_against_the_floor(self):
        self.hitcat("plot --m 4..5 -o plot.svg")  # only ruh has a formula with 4 clauses
        root = ElementTree.parse(self.folder / "plot.svg").getroot()
        ticks = {text.text: float(text.get("x")) for text in root.iter(SVG + "text")
                 if text.get("text-anchor") == "middle" and not text.get("font-size")}
        lone = min((box for box in root.iter(SVG + "rect") if box.get("fill") == "#0072b2"
                    and float(box.get("height")) > 20), key=lambda box: float(box.get("x")))
        self.assertAlmostEqual(float(lone.get("x")) + float(lone.get("width")) / 2, ticks["4"], delta=0.2)
        # That formula's hardness is the floor, 7.
        self.assertEqual(next(root.iter(SVG + "line")).get("y1"), lone.get("y"))
        self.assertIn("floor 2m \u2212 1", self.texts("--m 4..5"))

    def test_every_document_of_an_incomplete_answer_says_what_is_missing(self):
        self.hitcat("build --m 8..10")
        self.hitcat("hardness --m 8..9")
        unsolved, unbuilt = "incomplete.* m = 10.* 2,148 formulas", "incomplete.*not fully generated for m = 11"
        for flags, lack in [("--m 8..10 --hardness 19..", unsolved), ("--m 10 --hardness 19..", unsolved),
                            ("--m 8..10 --where hardness>18", unsolved), ("--m 9,11", unbuilt), ("--m 11", unbuilt)]:
            flags += " --class ruh --no-compute"
            documents = [self.out(f"{words} {flags} --format latex")
                         for words in ("table", "query", "query --fields n")]
            documents += [" ".join(filter(None, self.texts(f"{flags} --kind {kind}")))
                          for kind in ("hardness", "growth")]
            for text in documents:
                self.assertRegex(" ".join(text.split()), lack, flags)
        self.assertRegex(self.out("sql --m 10 --no-compute --format latex", "select max(hardness) from formulas"),
                         unsolved)
        self.assertRegex(self.out("table --m 8..10 --hardness 19.. --no-compute"), unsolved)
        self.assertIn("ruh,5,10,0,,,0,false", self.out("table --m 10 --hardness 19.. --no-compute --format csv"))
        self.assertRegex(" ".join(filter(None, self.texts("--kind histogram --class ruh --m 10 --no-compute"))),
                         unsolved)
        self.assertNotIn("incomplete", self.out("table --m 8..9 --no-compute --format latex"))

    def test_a_condition_stays_text_in_the_caption(self):
        condition = "id != '</text><script>&\x07'"
        self.hitcat("plot --m 5 -o plot.svg --where", condition)
        root = ElementTree.parse(self.folder / "plot.svg").getroot()
        self.assertIn("Only formulas with id != '</text><script>& '.", [text.text for text in root.iter(SVG + "text")])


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

    def test_a_wide_table_is_broken_and_not_shrunk(self):
        text = self.out("table --class uh --n 5 --format latex")
        self.assertEqual(len(re.findall(r"\$\d+\^", text)), 27)
        # Without the boxes that shrink them, its parts are at most a tenth too wide for the line of 500 pt.
        self.write("out.tex", re.sub(r"\\resizebox.*", "{%", text))
        self.execute("pdflatex", "-halt-on-error", "-interaction=batchmode", "out.tex")
        excess = re.findall(r"\((\d+)\.\d+pt too wide", (self.folder / "out.log").read_text(errors="replace"))
        self.assertLess(max(map(int, excess), default=0), 55)

    def test_text_from_sql_stays_text(self):
        text = self.compiled("sql --m 5", "select '\\input{x} $^_~%#&<|>\"--é≤' as [a_b], '[1]', -2.5, null")
        self.assertNotIn("\\input", text)
        self.compiled("query --m 7 --fields id,regular,hardness%2")
        self.compiled("table --class iuh,ruh --m 5..8", "--where", "id not like '%\\_#}'")

    def test_matrices_compile(self):
        self.assertEqual(self.compiled("query --m 1..8").count("\\begin{tabular}"), 75)
        self.compiled("query --m 2")
        self.assertIn(MU2_5_ID, self.compiled("show", EXAMPLES / "mu2-5.cnf"))
        self.compiled("show -", stdin=dimacs([[v, -v - 1] for v in range(1, 60)]))
