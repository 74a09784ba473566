"""dump and load."""
import json
import shutil
import subprocess
import tarfile

from harness import EXAMPLES, MU2_5_ID, Case, digests, needs, refutation_length, unzstd


class Dumps(Case):
    def setUp(self):
        super().setUp()
        self.hitcat("query --m 1..9")
        self.hitcat("dump d")

    def manifest(self, name):
        return json.loads((self.folder / name / "manifest.json").read_text())

    def reseal(self, name):
        sums = digests(self.folder / name, "[mR]*")
        self.write(f"{name}/SHA256SUMS", "".join(f"{digest}  {file}\n" for file, digest in sums.items()))

    def forge(self, m, edit_rows=None, edit_manifest=None):
        """A copy of the dump with one level or the manifest edited, and checksums that match."""
        shutil.copytree(self.folder / "d", self.folder / "forged", dirs_exist_ok=True)
        file = self.folder / "forged" / f"m{m:02}.jsonl.zst"
        rows, manifest = [json.loads(line) for line in unzstd(file).splitlines()], self.manifest("d")
        if edit_rows:
            edit_rows(rows)
        if edit_manifest:
            edit_manifest(manifest)
        text = "".join(json.dumps(row) + "\n" for row in rows)
        subprocess.run(["zstd", "-qf", "-o", str(file)], input=text.encode(), check=True)
        self.write("forged/manifest.json", json.dumps(manifest))
        self.reseal("forged")

    def assert_refused_whole(self, cause):
        self.hitcat("--db target build --m 4")
        before = digests(self.folder / "target", "[!l]*"), self.content("target")
        self.refused(1, "forged.*" + cause, "--db target load forged")
        self.assertEqual((digests(self.folder / "target", "[!l]*"), self.content("target")), before)
        self.assertEqual(list(self.folder.glob("target/load*")), [])

    def test_dump_load_and_dump_again_give_identical_files(self):
        self.hitcat("import", EXAMPLES / "weakly-reducible.cnf")
        self.hitcat("build --m 11 --shard 1/3")
        self.hitcat("dump mixed --jobs 1")
        self.hitcat("--db other load mixed")
        self.assertIn("0 new, 0 improved", self.hitcat("--db other load mixed d").stderr)
        self.hitcat("--db other dump again --jobs 3")
        self.assertEqual(digests(self.folder / "again", "[!.]*"), digests(self.folder / "mixed", "[!.]*"))

    @needs("jq")
    def test_common_tools_suffice_and_the_readme_explains_every_field(self):
        self.execute("sha256sum", "-c", "SHA256SUMS", cwd=self.folder / "d")
        self.assertEqual(self.execute("sh", "-c", "zstd -dc d/m*.zst | jq -s 'map(.hardness) | max'").stdout, "20\n")
        rows = [json.loads(line) for line in unzstd(self.folder / "d" / "m09.jsonl.zst").splitlines()]
        for row in rows:
            self.assertEqual(refutation_length(row["clauses"], row["refutation"]), row["hardness"])
        readme = (self.folder / "d" / "README.md").read_text()
        self.assertEqual([name for name in [*rows[0], *self.manifest("d")] if f"`{name}`" not in readme], [])

    def test_zenodo_metadata_is_the_users_and_invents_nobody(self):
        self.assertIn("no creator", self.hitcat("dump d").stderr)
        self.assertEqual(json.loads((self.folder / "d" / ".zenodo.json").read_text())["creators"], [])
        title, names = 'A "title"\\\n<b>', ["Family, Given", "Č, \"D\""]
        report = self.hitcat("dump e --license CC0-1.0 --title", title, "--creator", names[0], "--creator", names[1])
        self.assertNotIn("note:", report.stderr)
        record = json.loads((self.folder / "e" / ".zenodo.json").read_text())
        self.assertEqual((record["title"], record["creators"], record["license"], record["upload_type"]),
                         (title, [{"name": name} for name in names], "CC0-1.0", "dataset"))
        self.assertLessEqual({"description", "publication_date", "access_right"}, record.keys())

    def test_nothing_is_overwritten(self):
        self.write("mine/notes", "mine")
        before = digests(self.folder / "d")
        self.refused(1, "never overwrites", "dump mine")
        self.refused(1, "never overwrites", "dump d --m 5")
        self.refused(1, "Not a directory", "dump mine/notes")
        self.assertEqual((digests(self.folder / "d"), list(digests(self.folder / "mine"))), (before, ["notes"]))
        (self.folder / "empty").mkdir()
        self.hitcat("dump empty/")
        self.assertEqual(digests(self.folder / "empty", "[!.]*"), digests(self.folder / "d", "[!.]*"))

    def test_dimacs_archives_hold_formulas_with_their_proofs(self):
        self.hitcat("dump t --format dimacs")
        self.write("m08.tar", unzstd(self.folder / "t" / "m08.tar.zst"))
        with tarfile.open(self.folder / "m08.tar") as tar:
            self.assertEqual(len(tar.getnames()), 2 * 59)
            formula, proof = (self.write(name, tar.extractfile(name).read()) for name in tar.getnames()[-2:])
        hardness = formula.read_text().split("c hardness ")[1].split()[0]
        self.assertIn(f"length {hardness}", self.out("check", formula, proof))
        self.hitcat("--db other import", *self.folder.glob("t/*.zst"))
        self.assertEqual(self.count("--db other"), 366)
        self.refused(1, "import", "--db other load t")

    def test_a_filtered_dump_claims_only_what_it_backs(self):
        for flags, complete, incomplete in [
                ("--class iuh", "--class iuh --m 1..9", "--m 9"), ("--n 5", "--m 9 --n 5", "--m 9"),
                ("--m 8", "--m 8", "--m 7"), ("--deficiency 3", "--m 7 --n 4", "--m 7"),
                ("--class rismu", "--class iuh --m 9", "--m 9"), ("--class ssmu", None, "--m 2"),
                ("--hardness 19..", None, "--m 9 --n 4"), ("--aut 1..", None, "--m 5"),
                ("--literals ..20", None, "--m 5")]:
            name = flags.replace(" ", "")[2:]
            self.hitcat(f"dump {name} {flags}")
            self.hitcat(f"--db db-{name} load {name}")
            question = f"--db db-{name} query --no-compute --require-complete"
            self.hitcat(f"{question} {incomplete}", status=3)
            if complete:
                self.assertEqual(self.out(f"{question} {complete}"), self.out(f"query {complete}"))
            else:
                self.assertEqual(self.manifest(name)["complete"], [])

    def test_damaged_and_cut_off_files_are_refused_by_name(self):
        whole = (self.folder / "d" / "m09.jsonl.zst").read_bytes()
        for data in whole[:-10], whole[:900] + b"xx" + whole[902:], b"":
            for resealed in False, True:
                self.forge(9)
                self.write("forged/m09.jsonl.zst", data)
                if resealed:
                    self.reseal("forged")
                self.assert_refused_whole("m09.jsonl.zst")
        for name in "m09.jsonl.zst", "SHA256SUMS", "manifest.json":
            self.forge(9)
            (self.folder / "forged" / name).unlink()
            self.assert_refused_whole(name)
        self.forge(9)
        self.write("forged/SHA256SUMS", "")
        self.assert_refused_whole("does not list")

    def test_false_content_is_refused_whatever_the_checksums_say(self):
        def drop_one(manifest):
            manifest["formulas"] -= 1
            manifest["files"][-1].update(formulas=289, solved=289)

        for rows, manifest, cause in [
                (lambda rows: rows[-1]["refutation"][3].__setitem__(0, 99), None, "line 290.*refutation"),
                (lambda rows: rows[-1].update(aut=77), None, "aut"),
                (lambda rows: rows.__setitem__(5, rows[4]), None, "repeated"),
                (list.pop, None, "289 formulas"), (list.pop, drop_one, "complete with"),
                (None, lambda manifest: manifest.update(format_version=2), "newer format"),
                (None, lambda manifest: manifest["complete"][0].update(m=99), "impossible")]:
            self.forge(9, rows, manifest)
            self.assert_refused_whole(cause)
        self.forge(5, lambda rows: rows[0].update(id="3.5.b6m1c"))
        self.assert_refused_whole("canonical")

    @staticmethod
    def lengthen(row):
        row["refutation"].append(row["refutation"][-1])
        row["upper"] += 1

    def test_the_better_bound_stays_in_either_order(self):
        def weaken(rows):
            self.lengthen(rows[0])
            rows[0].update(hardness=None, lower=9)
        self.forge(5, weaken, lambda manifest: manifest["files"][2].update(solved=0))
        self.hitcat("--db a load forged")
        self.assertIn("9..11", self.out("--db a query --m 5 --no-compute"))
        self.assertIn("1 improved", self.hitcat("--db a load d").stderr)
        self.hitcat("--db b load d forged")
        self.assertEqual([self.content("a"), self.content("b")], [self.content()] * 2)

    def test_a_contradiction_is_reported_and_not_chosen(self):
        def exaggerate(rows):
            self.lengthen(rows[0])
            rows[0].update(hardness=11, lower=11, tree=None)
        self.forge(5, exaggerate)
        before = self.content()
        self.refused(1, f"{MU2_5_ID}: contradiction", "load forged")
        self.assertEqual(self.content(), before)
        self.hitcat("--db credulous load forged")
        self.refused(1, "stored as 11, but is 10", "--db credulous verify --recompute")

    def test_two_different_complete_levels_contradict(self):
        def drop_level(manifest):
            manifest["formulas"] -= manifest["files"].pop(2)["formulas"]
            for claim in manifest["complete"]:
                claim["formulas"] *= claim["m"] != 5
        self.forge(5, None, drop_level)
        self.refused(1, "contradiction.*lacks formulas", "load forged")
        self.hitcat("--db credulous load forged")
        self.refused(1, "contradiction.*it is new", "--db credulous load d")
