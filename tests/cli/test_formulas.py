"""show, solve, proof, check and encode on a user's own formulas."""
import random
import signal
import subprocess

from harness import (EXAMPLES, MU2_5, MU2_5_ID, TOO_HARD, Case, clauses_of, cpu_seconds, dimacs,
                     needs, pigeonhole)

SPLIT = EXAMPLES / "split-of-f-4-8-52.cnf"
SPARSE = [[900, -7], [7, -40], [-7, -40, -900], [40, -900], [7, 40, 900]]


class Showing(Case):
    def assert_shows(self, formula, **expected):
        shown = self.json("show - --format json", stdin=formula)
        self.assertEqual({name: shown[name] for name in expected}, expected)

    def test_the_papers_examples(self):
        self.assert_shows((EXAMPLES / "weakly-reducible.cnf").read_text(), hitting=False, unclashing=[2, 3],
                          irreducible=True, strongly_irreducible=False, saturated=False,
                          singular_variables=[1, 2], dp_reduction=[[]], classes=["mu"])
        self.assert_shows((EXAMPLES / "unsaturated-strongly-irreducible.cnf").read_text(), hitting=False,
                          minimally_unsatisfiable=True, saturated=False, strongly_irreducible=True)
        self.assert_shows(SPLIT.read_text(), irreducible=False, aut=6, orbits=[[1, 3, 4], [2]],
                          factors=[{"clauses": [8, 9], "basis": [-1, 3, -4]}],
                          classes=["ruh", "uh", "rsmu", "smu", "mu"])

    def test_satisfiable_and_redundant_formulas(self):
        self.assert_shows(dimacs(SPARSE[:-1]), models=1, satisfiable=True, classes=[], lower=None,
                          reason="it is not minimally unsatisfiable", orbits=[[7, 40, 900]])
        self.assert_shows(MU2_5 + "1 2 0", minimally_unsatisfiable=False, spare_clause=6)
        self.assert_shows(MU2_5 + "1 -2 0", m=5, id=MU2_5_ID)
        self.assert_shows("1 2 0", deficiency=-1, models=3)

    def test_the_catalog_entry_or_why_there_is_none(self):
        self.assert_shows(dimacs(SPARSE), id=MU2_5_ID, in_catalog=False, hardness=10)
        self.assertRegex(self.out(f"show {MU2_5_ID}"), "in the catalog +no: iuh with m = 5 is not")
        self.hitcat("query --m 5")
        self.assert_shows(dimacs(SPARSE), in_catalog=True, hardness=10, tree=11, reason=None)
        self.assertRegex(self.out("show -", stdin=dimacs(pigeonhole(4))), "no: 20 variables.*limits")

    def test_a_costly_property_is_not_guessed(self):
        chance = random.Random(2)
        clauses = {frozenset(v * chance.choice([1, -1]) for v in chance.sample(range(1, 65), 6)) for _ in range(600)}
        self.assert_shows(dimacs([sorted(c) for c in clauses]), models=None, satisfiable=True)


class Solving(Case):
    def test_a_time_limit_leaves_bounds_and_status_3(self):
        for engine in "search", "sat":
            (row,) = self.jsonl(f"solve - --engine {engine} --time-limit 0.3 --format jsonl",
                                stdin=dimacs(TOO_HARD), status=3)
            self.assertEqual((row["hardness"], row["engine"]), (None, engine))
            self.assertTrue(63 <= row["lower"] < row["upper"])
        text = self.out("solve - --time-limit 0.1", stdin=dimacs(pigeonhole(4)), status=3)
        self.assertRegex(text, r"bounds \d+\.\.\d+.*by sat")

    def test_ctrl_c_leaves_bounds(self):
        self.write("easy.cnf", MU2_5)
        self.write("hard.cnf", dimacs(pigeonhole(4)))
        child = self.start("solve easy.cnf hard.cnf --engine sat", stdout=subprocess.PIPE)
        self.assertIn("hardness 10", child.stdout.readline())
        self.wait_until(lambda: cpu_seconds(child) > 1.5)
        child.send_signal(signal.SIGINT)
        self.assertIn("bounds", child.stdout.readline())
        self.assertIn("interrupted", self.finish(child, 3))

    def test_one_bad_file_does_not_stop_the_others(self):
        name = 'a "b",\n\\.cnf'
        self.write(name, MU2_5)
        (row,) = self.jsonl("solve --format jsonl absent.cnf", name, status=1)
        self.assertEqual((row["input"], row["hardness"]), (name, 10))
        self.assertFalse(self.db.exists())

    def test_both_engines_fill_a_catalog_alike(self):
        for engine in "search", "sat":
            self.hitcat(f"--db {engine} build --m 1..7")
            self.hitcat(f"--db {engine} hardness --engine {engine}")
        self.assertEqual(self.content("search"), self.content("sat"))

    @needs("cadical")
    def test_cadical_confirms_the_hardness_from_the_encoding(self):
        for name, hardness in [("mu2-5", 10), ("weakly-reducible", 5), ("selected-m7", 14),
                               ("unsaturated-strongly-irreducible", 12)]:
            for length, answer in (hardness - 1, 20), (hardness, 10), (hardness + 3, 10):
                query = self.out(f"encode --length {length}", EXAMPLES / f"{name}.cnf")
                self.execute("cadical", "-q", stdin=query, status=answer)
        self.refused(1, "limit", f"encode {MU2_5_ID} --length 100000")


class Proofs(Case):
    def test_proofs_use_the_inputs_variables_and_order_also_from_the_catalog(self):
        self.write("f.cnf", dimacs(SPARSE))
        for _ in "computed", "stored":
            trace = self.out("proof f.cnf --format tracecheck")
            axioms = [{int(word) for word in line.split()[1:-2]} for line in trace.splitlines()[:5]]
            self.assertEqual(axioms, [set(clause) for clause in SPARSE])
            self.assertEqual(self.out("check f.cnf -", stdin=trace), "valid refutation of length 10\n")
            self.hitcat("query --m 5")

    def test_only_proof_takes_a_published_refutation_and_it_says_so(self):
        hardest = self.out("query --class iuh --m 15 --n 5 --hardest --limit 1 --format dimacs")
        self.write("f.cnf", dimacs([clauses_of(hardest)[0], *clauses_of(hardest)]))
        self.hitcat("--db source import -", stdin=hardest)
        self.hitcat("--db source hardness")
        result = self.hitcat("proof f.cnf --format tracecheck")
        self.assertRegex(result.stderr.splitlines()[-1], "^published.*proof --no-published f.cnf$")
        self.assertIn("length 35\n", self.out("check f.cnf -", stdin=result.stdout))
        for words in "proof --no-published", "proof --engine search", "proof --tree", "solve", "--db source proof":
            self.assertNotIn("published", self.hitcat(f"{words} f.cnf").stderr)

    def test_an_ids_proof_is_of_its_clauses(self):
        for row in self.json("query --m 1..7 --format json"):
            self.write("f.cnf", dimacs(row["clauses"]))
            trace = self.out(f"proof {row['id']} --format tracecheck")
            self.assertIn(f"length {row['hardness']}\n", self.out("check f.cnf -", stdin=trace))
            self.assertEqual(len(self.out(f"proof {row['id']}").splitlines()), row["hardness"])

    def test_lrat_hints_propagate_to_a_conflict(self):
        for text in SPLIT.read_text(), dimacs(SPARSE), "p cnf 0 1\n0\n":
            known = dict(enumerate(clauses_of(text), 1))
            for line in self.out("proof - --format lrat", stdin=text).splitlines():
                number, *rest = map(int, line.split())
                clause, hints = rest[:rest.index(0)], rest[rest.index(0) + 1:-1]
                false = set(clause)
                for hint in hints[:-1]:
                    (unit,) = set(known[hint]) - false
                    false.add(-unit)
                self.assertLessEqual(set(known[hints[-1]]), false)
                self.assertNotIn(number, known)
                known[number] = clause
            self.assertEqual(clause, [])

    def test_the_decomposition_is_one_longer_than_the_shortest(self):
        for flag, length in ("", 20), ("--decomposition", 21):
            trace = self.out(f"proof --format tracecheck {flag}", SPLIT)
            self.assertIn(f"length {length}", self.out("check", SPLIT, "-", stdin=trace))

    def test_a_smallest_tree_uses_each_resolvent_once(self):
        reusing = EXAMPLES / "selected-m11.cnf"
        (row,) = self.jsonl("solve --format jsonl", reusing)
        proof = self.json("proof --tree --format json", reusing)
        premises = [premise for line in proof["lines"] for premise in line["premises"]]
        resolvents = [premise for premise in premises if premise > row["m"]]
        self.assertEqual(len(resolvents), len(set(resolvents)))
        self.assertEqual(len(premises) + 1, row["tree"])
        self.assertGreater(proof["length"], row["hardness"])
        self.refused(2, "different refutations", "proof --tree --decomposition", SPLIT)
        self.refused(2, "search engine", "proof --tree --engine sat", SPLIT)

    def test_documents_say_whether_the_refutation_is_shortest(self):
        proof = self.json("proof --format json", SPLIT)
        self.assertEqual((proof["length"], len(proof["lines"]), proof["complete"]), (20, 20, True))
        self.assertNotIn("incomplete", self.out("proof --format latex", SPLIT).lower())
        hard = {"stdin": dimacs(TOO_HARD), "status": 3}
        self.assertFalse(self.json("proof - --time-limit 0.05 --format json", **hard)["complete"])
        self.assertIn("incomplete", self.out("proof - --time-limit 0.05 --format latex", **hard).lower())

    def test_check_takes_any_order_and_names_a_bad_line(self):
        lines = self.out("proof --format tracecheck", SPLIT).splitlines()
        random.Random(3).shuffle(lines)
        self.assertIn("length 20", self.out("check", SPLIT, "-", stdin="\r\n".join(lines)))
        self.refused(1, "line 8: ", "check", SPLIT, "-", stdin="\n".join(lines[:7] + ["99 1 0 1 2 0"] + lines[7:]))

    def test_an_unfinished_proof_says_so(self):
        self.write("f.cnf", dimacs(pigeonhole(4)))
        result = self.hitcat("proof f.cnf --time-limit 0.1 --format tracecheck", status=3)
        self.assertIn("need not be a shortest", result.stderr)
        self.hitcat("check f.cnf -", stdin=result.stdout)

    @needs("dot")
    def test_graphviz_draws_every_line(self):
        drawn = self.execute("dot", "-Tplain", stdin=self.out("proof --format dot", SPLIT)).stdout
        self.assertEqual((drawn.count("\nnode "), drawn.count("\nedge ")), (20, 22))
