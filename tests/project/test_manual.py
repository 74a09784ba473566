"""The commands in the README and the manual run and print what is shown, and their links lead somewhere."""
import os
import re

from harness import HITCAT, ROOT, Case, needs, unsanitized

PAGES = [ROOT / "README.md", ROOT / "dumps/published/README.md", *sorted((ROOT / "docs").rglob("*.md"))]
THREE, FIVE = "0* 10 11", "01* *01 1*0 000 111"


def sessions(page):
    """Each command of the page's console blocks, with the lines shown after it."""
    for block in re.findall(r"(?ms)^```console\n(.*?)^```", page.read_text()):
        for command, shown in re.findall(r"(?m)^\$ ((?:.*[\\|]\n)*.*)\n((?:(?!\$ ).*\n)*)", block):
            yield command, shown.splitlines()


def prose(page):
    return re.sub(r"(?ms)^```.*?^```", "", page.read_text())


def links(page):
    """The file and the anchor, which may be empty, of each link within the project."""
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose(page)):
        yield (page.parent / target).resolve() if target else page, anchor


def anchors(page):
    """As GitHub makes them of the headings."""
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
            for heading in re.findall(r"(?m)^#+ (.*)", prose(page))}


@unsanitized
class Manual(Case):
    @needs("jq")
    def test_the_commands_print_what_is_shown(self):
        (self.folder / "hitcat").symlink_to(HITCAT)
        (self.folder / "dumps").symlink_to(ROOT / "dumps")
        self.environment["PATH"] = f"{self.folder}:{os.environ['PATH']}"
        ran = 0
        for page in PAGES:
            self.environment["HITCAT_DB"] = str(self.folder / f"db-{page.parent.name}-{page.stem}")
            for command, shown in sessions(page):
                printed = self.execute("bash", "-o", "pipefail", "-c", f"exec 2>&1; {command}").stdout
                # "..." stands for any lines, or for the rest of one, and times differ from run to run.
                pattern = "".join(r"(?:.*\n)*" if line == "..." else
                                  re.sub(r"in\\ [\d\\.]+\\ s\b", r"in \\S+ \\w+", re.escape(line))
                                  .replace(r"\ \.\.\.", " .*") + "\n"
                                  for line in shown)
                with self.subTest(f"{page.name}: {command}"):
                    self.assertRegex(printed, rf"\A{pattern}\Z")
                ran += 1
        self.assertGreater(ran, 10)

    def test_links_lead_to_a_file_and_a_heading(self):
        self.assertGreater(sum(bool(anchor) for page in PAGES for _, anchor in links(page)), 20)
        self.assertEqual([f"{page.relative_to(ROOT)}: {target.name}#{anchor}"
                          for page in PAGES for target, anchor in links(page)
                          if not target.exists() or anchor and anchor not in anchors(target)], [])

    def test_the_readme_links_to_every_page(self):
        linked = {target for target, _ in links(ROOT / "README.md")}
        self.assertEqual(set((ROOT / "docs").rglob("*.md")) - linked, set())

    def test_the_examples_of_the_glossary(self):
        for formula, facts in [
                (THREE, {"hitting": True, "regular": False, "aut": 2, "factors": [{"clauses": [2, 3], "basis": [-1]}]}),
                ("*1 00 10", {"id": self.json("show - --format json", stdin=THREE)["id"]}),
                (FIVE, {"id": "3.5.6bm1c", "hitting": True, "regular": True, "irreducible": True}),
                ("[[1], [2], [-1, -2]]", {"saturated": False, "irreducible": True, "strongly_irreducible": False})]:
            shown = self.json("show - --format json", stdin=formula)
            self.assertEqual({name: shown[name] for name in facts}, facts, formula)
        solved = self.jsonl("solve - --format jsonl", stdin=f"{THREE}\n{FIVE}\n")
        self.assertEqual([row["hardness"] for row in solved], [5, 10])
        self.assertEqual([(row["hardness"], row["m"] + row["tree"] // 2)
                          for row in self.jsonl("solve 4.8.1k0jb3mbm7c --format jsonl")], [(16, 17)])

    def test_the_glossary_has_an_example_of_each_class(self):
        rows = re.findall(r"(?m)^\| `(\w+)` \|.*\| [`*]+?([01* ]+|three|five)(?:`|\*\*) \|$",
                          (ROOT / "docs/using/glossary.md").read_text())
        self.assertEqual(len(rows), 8)
        for name, example in rows:
            formula = {"three": THREE, "five": FIVE}.get(example, example)
            self.assertIn(name, self.json("show - --format json", stdin=formula)["classes"])
