"""dump and load."""
import json
import os
import shutil
import subprocess
import tarfile

from harness import DATA, EXAMPLES, MU2_5_ID, ROOT, Case, digests, needs, refutation_length, unsanitized, unzstd


class DumpCase(Case):
    def manifest(self, name):
        return json.loads((self.folder / name / "manifest.json").read_text())

    def reseal(self, name):
        sums = digests(self.folder / name, "[mR]*")
        self.write(f"{name}/SHA256SUMS", "".join(f"{digest}  {file}\n" for file, digest in sums.items()))

    def record(self, name):
        return json.loads((self.folder / name / ".zenodo.json").read_text())


class Dumps(DumpCase):
    def setUp(self):
        super().setUp()
        self.hitcat("query --m 1..9")
        self.hitcat("dump d")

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
                (None, lambda manifest: manifest.update(format_version=3), "newer format"),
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
        self.refused(1, "stored as 11, but.* 10", "--db credulous verify --recompute")

    def test_two_different_complete_levels_contradict(self):
        def drop_level(manifest):
            manifest["formulas"] -= manifest["files"].pop(2)["formulas"]
            for claim in manifest["complete"]:
                claim["formulas"] *= claim["m"] != 5
        self.forge(5, None, drop_level)
        self.refused(1, "contradiction.*lacks formulas", "load forged")
        self.hitcat("--db credulous load forged")
        self.refused(1, "contradiction.*it is new", "--db credulous load d")


class Metadata(DumpCase):
    def setUp(self):
        super().setUp()
        self.write("db/data.mdb", unzstd(DATA / "catalog-format-1.mdb.zst"))

    def on_day(self, day, words, *more):
        return self.hitcat(words, *more, environment={"SOURCE_DATE_EPOCH": str(day * 86400)}).stderr

    def test_dump_takes_its_own_advice_and_keeps_what_was_given_earlier(self):
        self.assertIn("add --creator", self.on_day(0, "dump d"))
        before = digests(self.folder / "d", "[!.]*")
        report = self.on_day(0, "dump d --creator", "One, A")
        self.assertRegex(report, "(?s)updated the metadata.*add --license")
        self.assertNotIn("no creator", report)
        self.assertNotIn("note:", self.on_day(1, "dump d --license CC0-1.0 --title T"))
        self.assertNotIn("note:", self.on_day(2, "dump d"))
        self.on_day(2, "dump fresh --license CC0-1.0 --title T --creator", "One, A")
        self.assertEqual(digests(self.folder / "d"), digests(self.folder / "fresh"))
        self.assertEqual(self.record("d")["publication_date"], "1970-01-03")
        self.assertEqual(digests(self.folder / "d", "[!.]*"), before)
        self.assertEqual(list(self.folder.glob(".*partial")), [])

    def test_what_was_added_by_hand_stays_and_what_is_replaced_is_named(self):
        self.hitcat("dump d --license MIT --creator", "One, A", "--creator", "Two, B")
        record = self.record("d")
        record["creators"][0]["affiliation"] = "Somewhere"
        record.update(description=record["description"] + " Mine.", version="2")
        self.write("d/.zenodo.json", json.dumps(record))
        self.write("d/notes/mine", "mine")
        report = self.hitcat("dump d --license CC0-1.0 --creator", "Three, C", "--creator", "One, A").stderr
        self.assertIn('no longer has the creator "Two, B", the license "MIT"', report)
        record.update(creators=[{"name": "Three, C"}, record["creators"][0]], license="CC0-1.0",
                      publication_date=self.record("d")["publication_date"])
        self.assertEqual(self.record("d"), record)
        self.assertEqual((self.folder / "d" / "notes" / "mine").read_text(), "mine")

    def test_changed_files_are_refused_and_left_alone(self):
        for name, cause in (".zenodo.json", "no JSON object"), ("README.md", "README.md.*never overwrites"):
            self.hitcat(f"dump d{name}")
            self.write(f"d{name}/{name}", "{mine")
            before = digests(self.folder / f"d{name}")
            self.refused(1, cause, f"dump d{name} --creator X")
            self.assertEqual(digests(self.folder / f"d{name}"), before)

    def test_a_dump_of_the_first_release_has_the_same_data_and_is_updated(self):
        released = shutil.copytree(DATA / "dump-format-1", self.folder / "d")
        self.write("d/.zenodo.json", json.dumps({**self.record("d"), "license": "MIT"}))
        self.hitcat("dump fresh --license MIT --creator X")
        self.assertEqual(self.manifest("fresh"), self.manifest("d"))
        for file in released.glob("*.zst"):
            self.assertEqual(unzstd(self.folder / "fresh" / file.name), unzstd(file))
        before = digests(released, "m*")
        self.hitcat("dump d --creator X")
        self.assertEqual(digests(released, "m*"), before)
        self.assertEqual(digests(released, "[.R]*"), digests(self.folder / "fresh", "[.R]*"))
        self.execute("sha256sum", "-c", "SHA256SUMS", cwd=released)

    def test_the_same_lines_are_the_same_data_however_they_are_compressed(self):
        self.hitcat("dump d")
        file = self.folder / "d" / "m08.jsonl.zst"
        lines = unzstd(file)
        for content, status in (lines, 0), (lines[:-1], 1), (lines + b"\n", 1), (lines.replace(b"19", b"18"), 1):
            subprocess.run(["zstd", "-qf1", "-o", str(file)], input=content, check=True)
            self.reseal("d")
            before = digests(self.folder / "d", "m*")
            self.hitcat("dump d --m ..20 --creator X", status=status)
            self.assertEqual(digests(self.folder / "d", "m*"), before)

    @unsanitized
    def test_an_update_that_is_cut_short_at_any_step_leaves_a_sound_dump(self):
        source = self.write("die.c", """#include <fcntl.h>
            #include <signal.h>
            #include <stdio.h>
            #include <stdlib.h>
            int rename(const char *from, const char *to) {
                static int calls;
                if (calls++ == atoi(getenv("RENAMES"))) raise(SIGKILL);
                return renameat(AT_FDCWD, from, AT_FDCWD, to);
            }""")
        dying = self.preloading(source)
        self.hitcat("dump fresh --creator X")
        for renames in range(4):
            folder = shutil.copytree(DATA / "dump-format-1", self.folder / f"d{renames}")
            self.hitcat(f"dump d{renames} --creator X", status=-9,
                        environment={**dying, "RENAMES": str(renames)})
            self.execute("sha256sum", "-c", "SHA256SUMS", cwd=folder)
            self.hitcat(f"--db other load d{renames}")
            self.hitcat(f"dump d{renames} --creator X")
            self.assertEqual(digests(folder, "[.R]*"), digests(self.folder / "fresh", "[.R]*"))
            self.assertIn("README.md", (folder / "SHA256SUMS").read_text())


class Descriptions(DumpCase):
    def description(self, flags):
        self.dumps_made += 1
        name = f"d{self.dumps_made}"
        self.hitcat(f"dump {name} {flags}")
        description = self.record(name)["description"]
        self.assertIn(f"\n{description}\n", (self.folder / name / "README.md").read_text())
        return description

    def test_an_incomplete_dump_says_so_and_what_is_missing(self):
        self.hitcat("build --m 8..10")
        self.hitcat("hardness --m 8..9")
        self.hitcat("build --m 11 --n 4")
        self.hitcat("build --class iuh --m 12 --shard 0/2")
        for flags, missing in [
                ("--m 8..10", "the exact hardness is missing for 2148 formulas with m = 10"),
                ("--m 8..10 --hardness 19..", "the exact hardness is missing for 2148 formulas with m = 10, "
                                              "which the filter on hardness leaves out"),
                ("--class ruh --m 6..9", "not all ruh formulas are generated for m = 6..7"),
                ("--m 7..9", "not all formulas are generated for m = 7"),
                ("--class ruh --m 11", "not all ruh formulas are generated for m = 11 with n = 5..10; "
                                       "the exact hardness is missing for 70 formulas with m = 11")]:
            self.assertIn(f" This dump is incomplete: {missing}. ", self.description(flags))
        self.assertIn("incomplete: not all formulas are generated for m = 11..12;", self.description(""))
        self.assertIn("no iuh formula with m = 13 or more", self.description("--class iuh --m 8.."))
        for flags in "--m 8..9", "--class ruh --m 8..9", "--class iuh --m 9 --hardness 19":
            self.assertNotIn("incomplete", self.description(flags))

    def test_the_readme_says_how_the_metadata_gets_to_zenodo(self):
        self.hitcat("build --m 5")
        self.hitcat("dump d")
        self.assertRegex((self.folder / "d" / "README.md").read_text(), r"(?s)upload\sform does not read.*deposit API")


class OwnFiles(DumpCase):
    """No file of a dump may be one of the catalog's."""

    def setUp(self):
        super().setUp()
        self.hitcat("query --m 1..7")
        self.hitcat("dump d")
        self.before = self.content()

    def tearDown(self):
        self.hitcat("verify")
        self.assertEqual(self.content(), self.before)

    def linked_copies(self):
        for link in os.symlink, os.link:
            for own, name in (("lock.mdb", "m05.jsonl.zst"), ("claims", "README.md"), ("data.mdb", "SHA256SUMS"),
                              ("lock.mdb", "manifest.json"), ("lock.mdb", ".zenodo.json")):
                shutil.rmtree(self.folder / "linked", ignore_errors=True)
                copy = shutil.copytree(self.folder / "d", self.folder / "linked")
                (copy / name).unlink()
                link(self.db / own, copy / name)
                yield name

    def test_links_in_a_dump_that_is_loaded_or_updated(self):
        for name in self.linked_copies():
            self.refused(1, "catalog's own file", "dump linked --creator X")
            if name != ".zenodo.json":
                self.assertIn("catalog's own file", self.hitcat("load d linked", status=1).stderr)

    def test_the_destination_and_the_staging_folder(self):
        self.refused(1, "never overwrites", "dump db")
        for name in "lock.mdb", "claims", "data.mdb", "load-1.spool":
            self.refused(1, "catalog's own file", f"dump db/{name}")
        (self.folder / ".e.hitcat-partial").symlink_to(self.db)
        self.refused(1, "holds a catalog", "dump e")
        shutil.copytree(self.db, self.folder / ".f.hitcat-partial")
        self.refused(1, "holds a catalog", "--db .f.hitcat-partial dump f")
        self.assertEqual(self.content(".f.hitcat-partial"), self.before)


class Formats(DumpCase):
    def test_claims_for_saturated_classes_travel_in_format_2(self):
        self.hitcat("build --class smu --m 1..6")
        self.hitcat("build --class rsmu --m 7 --shard 0/2")
        self.hitcat("hardness")
        self.hitcat("dump d")
        self.assertEqual(self.manifest("d"), json.loads((DATA / "dump-format-2" / "manifest.json").read_text()))
        self.assertEqual(self.manifest("d")["format_version"], 2)
        self.hitcat("--db other load", DATA / "dump-format-2")
        self.assertEqual(self.content("other"), self.content())
        self.assertIn("already", self.hitcat("--db other build --class ssmu --m 6").stderr)
        self.hitcat("--db other build --class rsmu --m 7 --shard 1/2")
        self.hitcat("--db other dump whole --class rsmu --m 7")
        self.hitcat("--db direct build --class rsmu --m 7")
        self.hitcat("--db direct dump direct-dump --class rsmu --m 7")
        self.assertEqual(self.manifest("whole")["complete"], self.manifest("direct-dump")["complete"])
        self.assertEqual([claim["class"] for claim in self.manifest("whole")["complete"]],
                         ["iuh", "ruh", "rismu", "rsmu"])

    def test_a_dump_without_such_claims_stays_in_format_1(self):
        self.hitcat("load", DATA / "dump-format-2")
        for name, flags in ("hitting", "--class uh"), ("cut", "--class smu --aut 1.."):
            self.hitcat(f"dump {name} {flags}")
            self.assertEqual(self.manifest(name)["format_version"], 1)
        self.assertEqual({claim["class"] for claim in self.manifest("hitting")["complete"]}, {"iuh", "ruh", "uh"})

    def test_saturated_claims_are_checked_like_any_other(self):
        def edited(name, edit):
            shutil.copytree(DATA / "dump-format-2", self.folder / name)
            manifest = self.manifest(name)
            edit(manifest)
            self.write(f"{name}/manifest.json", json.dumps(manifest))
            self.reseal(name)
            return name

        def empty_level(manifest):
            manifest["formulas"] -= manifest["files"].pop(5)["formulas"]
            manifest["complete"] = [{**claim, "formulas": 0} for claim in manifest["complete"]
                                    if (claim["class"], claim["m"]) == ("ssmu", 6)]

        self.refused(1, "impossible", "load", edited("old", lambda manifest: manifest.update(format_version=1)))
        self.refused(1, "impossible", "load", edited("mu", lambda m: m["complete"][-1].update({"class": "mu"})))
        self.refused(1, "calls smu m = 6 complete with 26", "load",
                     edited("count", lambda manifest: manifest["complete"][-1].update(formulas=26)))
        self.hitcat("load", edited("empty", empty_level))
        self.refused(1, "contradiction: it is new", "load", DATA / "dump-format-2")

    def test_levels_past_20_clauses_travel_in_format_1(self):
        for shard in range(2):
            self.hitcat(f"--db s{shard} build --class uh --n 5 --m 29..32 --shard {shard}/2")
            self.hitcat(f"--db s{shard} dump d{shard}")
            self.assertEqual(self.manifest(f"d{shard}")["format_version"], 1)
        question = "query --class uh --n 5 --m 29..32 --count --no-compute --require-complete"
        self.hitcat("load d0")
        self.hitcat(question, status=3)
        self.hitcat("load d1")
        self.hitcat("dump both")
        self.hitcat("--db other load both")
        self.hitcat("--db direct build --class uh --n 5 --m 29..32")
        self.assertEqual(self.out(f"--db other {question}"), self.out(f"--db direct {question}"))

    def test_a_summary_is_not_loaded_and_takes_credits_like_a_dump(self):
        self.hitcat("query --m 1..8")
        self.hitcat("dump s --summary --license MIT")
        self.refused(1, "summary.*without --summary", "--db other load s")
        self.assertFalse((self.folder / "other").exists())
        self.hitcat("dump s --summary --creator X")
        self.assertEqual((self.record("s")["license"], self.record("s")["creators"]), ("MIT", [{"name": "X"}]))
        self.refused(1, "never overwrites", "dump s")
        self.refused(2, "--format", "dump t --summary --format dimacs")

    @needs("cc")
    def test_all_users_of_nettle_compile_against_the_declarations_of_version_4(self):
        self.write("nettle/version.h", "#define NETTLE_VERSION_MAJOR 4\n")
        self.write("nettle/sha2.h", "#include_next <nettle/sha2.h>\n#undef sha256_digest\n"
                                    "void sha256_digest(struct sha256_ctx *context, uint8_t *digest);\n")
        users = [path for top in ("catalog", "build", "hardness", "query", "dumps", "api", "cli")
                 for path in (ROOT / top).rglob("*.c") if "sha256_" in path.read_text()]
        self.assertGreater(len(users), 1)
        self.execute("cc", "-fsyntax-only", "-Werror", "-D_GNU_SOURCE", "-I.", f"-I{ROOT}", *users)
