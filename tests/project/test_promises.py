"""The two promises: what was written against a release still works, and what a release wrote still opens."""
import json
import re
import shutil
import sys
from pathlib import Path

from harness import EXAMPLES, HITCAT, MU2_5, MU2_5_ID, ROOT, Case, digests, dimacs, pigeonhole
from releases import RELEASES, WITH_LIBRARY, checkout_of, program_of, with_releases

LIBRARY = Path(HITCAT).with_name("libhitcat.so.1")

# What a script may have asked of each release and the later ones: the same status and the same output.
SCRIPTS = {
    "1.0.0": [
        *(f"query --m 1..9 --format {name}" for name in "table csv jsonl json ids cubes dimacs".split()),
        "query --m 11 --hardest --format ids", "query --class iuh --m 10 --aut 2.. --sort -hardness,aut --limit 7",
        "query --m 10 --hardness 22.. --count", "query --m 13 --no-compute --count --require-complete",
        "table --class iuh --m 5..11 --format csv", "status --format json", "solve f.cnf", "solve f.cnf --format jsonl",
        "solve satisfiable.cnf", "solve absent.cnf", "show f.cnf --format json", "encode f.cnf --length 10",
        *(f"proof f.cnf --format {name}" for name in "text tracecheck lrat".split()),
        f"proof {MU2_5_ID} --decomposition", "check f.cnf f.cnf", "import f.cnf", "hardness", "verify --recompute",
        "build --m 0", "query --class none", "dump",
    ],
    "1.1.0": [
        "query --m 10 --where hardness>=22 --fields id,saving,width,depth,clauses,refutation --format jsonl",
        "query --m 10 --sample 5 --seed 3 --format csv", "query --class iuh --m 17 --hardest --format csv",
        "table --class smu,iuh --m 1..12 --format csv", "plot --m 5..12 --format csv", "proof f.cnf --tree",
        "proof f.cnf --format json", "proof f.cnf --format dot",
        "sql --m 9 select(count(*)),max(hardness)from(formulas) --format csv", "import --core pigeons.cnf",
        "build --class smu --m 7 --again", "hardness --class smu --hardest",
    ],
}

PYTHON_NAMES = """
import inspect, json, hitcat
def parameters(item):
    return [(p.name, p.kind == p.KEYWORD_ONLY) for p in inspect.signature(item).parameters.values()]
names = {}
for name in hitcat.__all__:
    item = getattr(hitcat, name)
    members = inspect.getmembers(item) if inspect.isclass(item) else []
    for path, member in [(name, item)] + [(f"{name}.{k}", v) for k, v in members if k[0] != "_" or k == "__init__"]:
        names[path] = parameters(member) if inspect.isfunction(member) else []
print(json.dumps(names))
"""

PYTHON_SCRIPT = """
import hitcat
f = hitcat.Formula("01* *01 1*0 000 111")
print(f.id, f.n, f.m, f.aut, f.hardness(), f.format("dimacs"), f.refutation().format("lrat"))
answer = hitcat.Catalog().query(cls="ruh", m=10, hardest=True)
print([(g.id, g.hardness()) for g in answer], answer.complete)
print(list(hitcat.Catalog().sql("select count(*) from formulas", m=9).rows()))
c = hitcat.Catalog()
filters = dict(cls="uh", n=4, m=[8], deficiency="3..", hardness="15..", aut=range(1, 9), literals="..30")
print(c.build(m=8, cls="uh", n=4, again=True).complete)
print(c.solve(**filters, hardest=True, time_limit=60, engine="search").complete)
print(list(c.sql("select count(*) from formulas", **filters).rows()))
print(list(c.query(**filters, where="tree > 1", hardest=False, sample=5, seed=1, sort=["-aut"], limit=3, fields=["id"],
                   count=False).rows()))
"""


def extends(new, old):
    """Equal, but that records may have gained fields."""
    if isinstance(old, dict) and isinstance(new, dict):
        return all(key in new and extends(new[key], value) for key, value in old.items())
    if isinstance(old, list) and isinstance(new, list):
        return len(new) == len(old) and all(map(extends, new, old))
    return type(new) is type(old) and new == old


def records(text):
    """Without what differs from catalog to catalog, and not from release to release."""
    text = re.sub(r'"(bytes|format)": ?\d+', r'"\1":0', text)
    return json.loads("[" + text.replace("}\n{", "},{") + "]")


def offered(text):
    """The options of a command's help, each also with every choice of its value."""
    options = re.findall(r"(?ms)^  (?:-., )?(--[a-z-]+)(.*?)(?=^  -|^$)", text)
    return {(option, word) for option, about in options
            for word in ["", *re.findall(r"\w+", "".join(re.findall(r"(?s):(.*)\(default", about)))]}


class Version(Case):
    def test_it_is_newer_than_every_release_and_the_same_in_the_citation(self):
        version = self.out("--version").split()[1]
        self.assertIn(f"\nversion: {version}\n", (ROOT / "CITATION.cff").read_text("utf-8"), "run: scons citation")
        for released in RELEASES:
            self.assertGreater([*map(int, version.split("."))], [*map(int, released.split("."))])


@with_releases
class ProgramsKeepWorking(Case):
    def test_every_command_option_and_choice_is_still_offered(self):
        for version in RELEASES:
            commands = re.findall(r"(?m)^  (\w+)", self.execute(program_of(version), "--help").stdout
                                  .split("Commands:")[1].split("\n\n")[0])
            self.assertGreater(len(commands), 14)
            for name in commands:
                before = offered(self.execute(program_of(version), name, "--help").stdout)
                self.assertIn(("--db", ""), before)
                self.assertEqual(before - offered(self.out(f"{name} --help")), set(), f"{version}: {name}")

    def test_scripts_get_the_same_output_and_status(self):
        self.write("f.cnf", MU2_5)
        self.write("satisfiable.cnf", dimacs([[1, 2]]))
        self.write("pigeons.cnf", dimacs(pigeonhole(2) + [[1, 3]]))
        script = []
        for version in RELEASES:
            script += SCRIPTS[version]
            outcomes = []
            for program in program_of(version), HITCAT:
                outcomes.append([self.execute(program, *words.split(), status=None) for words in script])
                shutil.rmtree(self.db)
            for words, old, new in zip(script, *outcomes):
                with self.subTest(f"{version}: {words}"):
                    self.assertEqual(new.returncode, old.returncode, new.stderr)
                    if "json" in words:
                        self.assertTrue(extends(records(new.stdout), records(old.stdout)), (old.stdout, new.stdout))
                    else:
                        self.assertEqual(new.stdout, old.stdout)

    def test_the_header_keeps_every_declaration_and_the_library_every_function(self):
        def declarations(checkout):
            code = self.execute("cc", "-E", "-P", checkout / "api/hitcat.h").stdout
            found = re.findall(r"HITCAT_\w+ = \d+|typedef struct \{[^}]*\} hitcat_\w+|[\w *]+hitcat_\w+\([^;]*", code)
            return {" ".join(text.split()) for text in found}

        def exports(library):
            return set(re.findall(r"hitcat_\w+", self.execute("nm", "-D", "--defined-only", library).stdout))
        for checkout in map(checkout_of, WITH_LIBRARY):
            self.assertGreater(len(declarations(checkout)), 50)
            self.assertEqual(declarations(checkout) - declarations(ROOT), set())
            self.assertEqual(exports(checkout / "out/release" / LIBRARY.name) - exports(LIBRARY), set())

    def test_a_compiled_program_runs_on_the_new_library(self):
        for checkout in map(checkout_of, WITH_LIBRARY):
            (page,) = checkout.glob("docs/**/library.md")
            source = self.write("example.c", re.search(r"(?ms)^```c\n(.*?)^```", page.read_text())[1])
            libraries = checkout / "out/release"
            self.execute("cc", "-I", checkout / "api", source, libraries / LIBRARY.name, "-o", "example")
            old, new = (self.execute("./example", environment={"LD_LIBRARY_PATH": str(folder)}).stdout
                        for folder in (libraries, LIBRARY.parent))
            self.assertTrue(old)
            self.assertEqual(new, old)

    def python(self, checkout, library, script):
        return self.execute(sys.executable, "-B", "-c", script, environment={
            "PYTHONPATH": str(checkout / "api/python"), "HITCAT_LIBRARY": str(library)}).stdout

    def test_python_keeps_its_names_parameters_and_answers(self):
        for checkout in map(checkout_of, WITH_LIBRARY):
            library = checkout / "out/release" / LIBRARY.name
            old, new = (json.loads(self.python(*pair, PYTHON_NAMES)) for pair in [(checkout, library), (ROOT, LIBRARY)])
            self.assertIn("Catalog.query", old)
            for name, parameters in old.items():
                by_position = [parameter for parameter in parameters if not parameter[1]]
                self.assertEqual(new[name][:len(by_position)], by_position, name)
                # Where the keywords come from the table of options, the script must use each.
                used = re.findall(r"(\w+)=", PYTHON_SCRIPT) if "keywords" in dict(new[name]) else []
                self.assertLessEqual(dict(parameters).keys(), {*dict(new[name]), *used}, name)
            answers = self.python(checkout, library, PYTHON_SCRIPT)
            for package in checkout, ROOT:
                self.assertEqual(self.python(package, LIBRARY, PYTHON_SCRIPT), answers)


@with_releases
class FilesKeepOpening(Case):
    def test_the_catalog_and_the_dump_of_each_release_open_whole(self):
        for version in RELEASES:
            def old(words, *more):
                return self.execute(program_of(version), "--db", version, *words.split(), *more)
            old("build --m 1..9")
            old("build --class smu --m 1..7" if version != "1.0.0" else "build --class uh --m 1..7")
            old("import", EXAMPLES / "selected-m11.cnf")
            old("hardness")
            old("build --m 10 --shard 1/2")  # unsolved, and half a level
            old(f"dump {version}-dump")
            written = digests(self.folder / f"{version}-dump", "m*.zst")
            self.assertGreater(len(written), 7)
            self.hitcat(f"--db {version}-loaded load {version}-dump")
            for db in version, f"{version}-loaded":
                with self.subTest(db):
                    self.hitcat(f"--db {db} verify --recompute")
                    self.hitcat(f"--db {db} dump {db}-again")
                    self.assertEqual(digests(self.folder / f"{db}-again", "m*.zst"), written)
                    self.hitcat(f"--db {db} build --m 10 --shard 0/2")
                    self.assertEqual(self.count(f"--db {db} --m 1..10 --require-complete"), 366 + 2148)

    def test_the_published_files_of_each_release_open(self):
        for version in RELEASES:
            (dump,) = checkout_of(version).glob("dumps/published/iuh-to-*")
            self.hitcat(f"--db {version} load", dump)
            self.assertEqual(self.count(f"--db {version} --class iuh --m 13 --require-complete"), 6708)
        summary = {"HITCAT_PUBLISHED": str(checkout_of("1.1.0") / "dumps/published/summary")}
        self.assertEqual(self.out("query --class smu --m 12 --count --require-complete", environment=summary),
                         "20237534\n")
