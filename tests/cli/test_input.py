"""Files as people save them, the limits on them, and import."""
import bz2
import csv
import gzip
import io
import lzma
import resource
import subprocess
import tarfile

from harness import EXAMPLES, MU2_5, MU2_5_ID, SHARED, Case, dimacs, unsanitized, with_shared


def zstd(data):
    return subprocess.run(["zstd", "-q"], input=data, stdout=subprocess.PIPE, check=True).stdout


PACKERS = {"gz": gzip.compress, "bz2": bz2.compress, "xz": lzma.compress, "zst": zstd}
BODY = MU2_5.split("\n", 1)[1]


class Reading(Case):
    def test_one_formula_in_many_forms(self):
        texts = [BODY, MU2_5.upper(), MU2_5.replace("\n", "\r\n"), MU2_5.replace("\n", "\r"),
                 MU2_5.replace(" ", "\t"), MU2_5.replace(" ", "\u00a0").replace("-", "\u2212"),
                 MU2_5 + "%\n0\n", MU2_5 + "\x1a", "p cnf 3 5\n" + BODY.replace(" ", "\n"),
                 MU2_5.replace(" 0\n", " 0 c why\n"), "C x\n# y\n" + MU2_5, MU2_5.replace("1 -2 0", "+1 -2 1 0"),
                 "01*\n*01\n1*0\n000\n111", "01*, *01, 1*0,\n000, 111\n", "01* *01 1*0 000 111 # five\n",
                 '["01*", "*01",\n "1*0", "000", "111"]', "*01* **01 *1*0 *000 *111", MU2_5_ID + "\n"]
        forms = [text.encode() for text in texts] + [b"c caf\xe9\n" + MU2_5.encode()]
        forms += [MU2_5.encode(name) for name in
                  ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be")]
        forms += [pack(MU2_5.encode(name)) for pack in PACKERS.values() for name in ("ascii", "utf-16")]
        for form in forms:
            with self.subTest(form):
                for result in (self.hitcat("solve --format jsonl -", stdin=form),
                               self.hitcat("solve --format jsonl", self.write("f", form))):
                    self.assertRegex(result.stdout, f'^{{"id":"{MU2_5_ID}".*"hardness":10,')
                    self.assertEqual(result.stderr, "")

    def test_odd_but_clear_files_get_a_warning(self):
        for text, warning in [(MU2_5[:-3], "closing 0"), ("p cnf 3 4\n" + BODY, "promises 4 clauses"),
                              ("p cnf 2 5\n" + BODY, "promises 2 variables")]:
            result = self.hitcat("solve -", stdin=text)
            self.assertIn("hardness 10", result.stdout)
            self.assertRegex(result.stderr, "warning.*" + warning)

    def test_unclear_files_are_refused_with_the_cause(self):
        for text, cause in [
                ("", "no clauses"), ("c only\n", "no clauses"), ("p cnf 0 0\n", "no clauses"),
                ("p cnf 3 6\n" + BODY, "promises 6 clauses and the file has 5"),
                ("2 -2 0\n", "but tautologies"), (MU2_5.replace("2 -3", "2 x3"), "line 3: 'x3'"),
                (MU2_5.replace("2 -3", "2,-3"), "line 3"), (MU2_5.replace("-3 0", "-0 0"), "'-0'"),
                ("p wcnf 3 5\n" + BODY, "header"), ("p cnf 3 5 9\n" + BODY, "header"),
                (BODY + "p cnf 3 5\n", "header comes after"), (MU2_5 + "%\n1 0\n", "follows"),
                (MU2_5 + MU2_5, "line 7 starts a second"), ("1 2\n3 4\n", "no 0 ends"),
                ("01*\n*0\n", "line 2.*positions"), ("01*\n*-1\n", "line 2.*not a cube"),
                ("1\n0\n", "two as cubes"), ("99999999999 0\n", "too large"), (b"\x7fELF\x00\x01", "binary"),
                ("\x1b[31m 0\n", r"'\?\[31m'")]:
            with self.subTest(text):
                self.refused(1, cause, "show -", stdin=text)
        self.refused(1, "absent.cnf: No such file", "show absent.cnf")
        self.refused(1, "folder", "show .")

    def test_damaged_compression_is_never_read_as_a_shorter_formula(self):
        for name, pack in PACKERS.items():
            whole = pack(BODY.encode())
            for data in [whole[:size] for size in range(12, len(whole), 7)] + [whole[:-1]]:
                with self.subTest(name, size=len(data)):
                    self.refused(1, "hitcat: ", "show -", stdin=data)
        stored = gzip.compress(BODY.encode(), compresslevel=0)
        self.refused(1, "damaged", "show -", stdin=stored.replace(b"2 -3", b"2  3"))

    def test_solve_takes_only_minimally_unsatisfiable_formulas(self):
        self.refused(1, "satisfiable", "solve -", stdin=BODY.replace("1 2 3 0\n", ""))
        self.refused(1, r"not minimally unsatisfiable: clause 6 \(line 6\)", "solve -", stdin=BODY + "1 2 0\n")
        self.refused(1, "clause 6", "solve -", stdin=BODY + "1 -2 0\n")

    @with_shared
    def test_the_shared_forms_behave_as_listed(self):
        with open(SHARED / "dimacs-forms" / "expected.tsv") as file:
            rows = list(csv.DictReader(file, delimiter="\t"))
        self.assertTrue(rows)
        for row in rows:
            solved = row["expected"].startswith("hardness 10")
            result = self.hitcat("solve", SHARED / "dimacs-forms" / row["file"], status=0 if solved else 1)
            self.assertEqual("hardness 10" in result.stdout, solved, row)
            self.assertEqual("warning" in result.stderr, "warning" in row["expected"], row)


class Limits(Case):
    def test_the_limits_are_reached_and_not_passed(self):
        cube = [[v + 1 if point >> v & 1 else -v - 1 for v in range(12)] for point in range(4096)]
        shown = self.json("show - --format json", stdin=dimacs(cube))
        self.assertEqual((shown["m"], shown["models"], shown["aut"]), (4096, 0, 2**12 * 479001600))
        self.assertEqual(self.json("show - --format json", stdin=dimacs([range(1, 65)]))["models"], 2**64 - 1)
        self.refused(1, "limit of 4096", "show -", stdin=dimacs(cube + [[1]]))
        self.refused(1, "limit of 4096", "show -", stdin="1 0\n" * 4097)
        self.refused(1, "limit of 64", "show -", stdin=dimacs([range(1, 66)]))
        self.refused(1, "limit of 64", "show -", stdin="*" * 65)

    @unsanitized
    def test_endless_input_is_refused_also_under_a_memory_cap(self):
        for megabytes in 40, 400:
            result = self.execute(
                "sh", "-c", 'yes "1 2 0" | "$HITCAT" show -', status=1,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20,) * 2))
            self.assertRegex(result.stderr, "limit of 64 MiB|too large for the memory")


class Importing(Case):
    def archive(self):
        members = {"rsmu_3_5/rsmu_3_5_1.cnf": MU2_5, "rsmu_3_5/rsmu_3_5_1.cnf.proof": "anything",
                   "copy.txt": "10* *10 0*1 111 000", "sat.cnf": "1 2 0", "README": "words",
                   "unit.cnf": (EXAMPLES / "weakly-reducible.cnf").read_text(),
                   "large.cnf": dimacs([[1], *([-v, v + 1] for v in range(1, 17)), [-17]])}
        data = io.BytesIO()
        with tarfile.open(fileobj=data, mode="w") as tar:
            for name, text in members.items():
                tar.add(self.write(f"tree/{name}", text), name)
        return data.getvalue()

    def test_folders_and_archives_are_merged_classified_and_reported(self):
        tar = self.archive()
        names = ["tree", self.write("a.tar", tar).name]
        names += [self.write(f"a.tar.{suffix}", pack(tar)).name for suffix, pack in PACKERS.items()]
        for name in names:
            with self.subTest(name):
                report = self.hitcat(f"--db db-{name} import {name}").stderr
                for line in ["sat.cnf: the formula is satisfiable", "README: line 1", "large.cnf: 17 variables",
                             "3 formulas: 2 new, 1 isomorphic.*3 skipped", "2 iuh, 1 mu", "1 .proof file"]:
                    self.assertRegex(report, line)
                self.assertEqual([self.count(f"--db db-{name} --class {c}") for c in ("iuh", "smu", "mu")], [1, 1, 2])
        self.refused(1, "archive", "show a.tar")

    def test_a_bad_path_fails_without_losing_the_good_ones(self):
        self.write("cut.tar.xz", lzma.compress(self.archive())[:-40])
        self.write("good.cnf", MU2_5)
        for bad in "absent.cnf", "cut.tar.xz", "tree/sat.cnf":
            self.assertIn(bad, self.hitcat(f"--db db-{bad} import {bad} good.cnf", status=1).stderr)
            self.assertEqual(self.count(f"--db db-{bad}"), 1)
