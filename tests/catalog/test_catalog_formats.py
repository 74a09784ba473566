"""Catalogs of every released format open whole, and are upgraded only when they must be."""
import shutil
import signal
import unittest.mock

import lmdb_file
from harness import DATA, EXAMPLES, HITCAT, Case, digests, unzstd
from releases import program_of, with_releases

# What half-built-format-1.mdb.zst was in the middle of.
HALF_BUILT = ["build --class iuh --m 13", "build --class ruh --m 11 --shard 1/4", "build --class uh --m 10 --n ..5"]

# Leaves some formulas with a refutation and no exact hardness.
BOUND = "hardness --class iuh --engine sat --time-limit 0.000001"


class Formats(Case):
    def unpack(self, name):
        self.write("db/data.mdb", unzstd(DATA / f"{name}.mdb.zst"))

    def origins(self, cls):
        return {row["m"]: row["origin"] for row in self.state()["levels"] if row["class"] == cls}

    def bounds(self):
        with lmdb_file.table(self.db, "meta") as meta:
            return {key: int.from_bytes(value, "big") for key, value in meta.items() if key[:1] == b"B"}


class Format1(Formats):
    def test_the_catalog_and_the_dump_still_open_whole(self):
        self.unpack("catalog-format-1")
        before = digests(self.db, "data.mdb")
        self.hitcat("verify --recompute")
        self.hitcat("--db loaded load", DATA / "dump-format-1")
        self.assertEqual(self.content(), self.content("loaded"))
        self.assertEqual((self.count("--m 1..8 --require-complete"), self.count("--class mu --m 3")), (76, 1))
        self.hitcat("build --m 1..8")
        self.assertEqual((self.state()["format"], digests(self.db, "data.mdb")), (1, before))
        self.hitcat("build --m 9 --shard 1/2")
        self.assertEqual(self.count("--m 9 --require-complete"), 290)

    def test_it_is_upgraded_by_the_first_mark_and_its_own_marks_stay_of_unknown_origin(self):
        self.unpack("catalog-format-1")
        self.hitcat("import", EXAMPLES / "selected-m11.cnf")
        self.hitcat("hardness")
        self.assertEqual(self.state()["format"], 1)
        self.hitcat("build --m 10")
        self.hitcat("build --m 8 --again")
        self.assertEqual(self.state()["format"], 2)
        self.assertEqual([self.origins("ruh")[m] for m in (7, 8, 9, 10)], ["unknown", "built", None, "built"])
        self.assertRegex(self.out("status"), r"ruh +7 .*complete \(origin unknown\)")
        self.hitcat("verify")

    def test_an_upgrade_that_fails_leaves_format_1(self):
        self.unpack("catalog-format-1")
        self.hitcat("status")
        blocks = (self.db / "data.mdb").stat().st_size // 512
        result = self.execute("sh", "-c", f'ulimit -f {blocks}; exec "$HITCAT" build --m 11', status=1)
        self.assertIn("cannot write", result.stderr)
        self.assertEqual(self.state()["format"], 1)
        self.hitcat("verify")

    def test_a_read_only_one_answers_and_stays_as_it_is(self):
        self.unpack("catalog-format-1")
        program = shutil.copy(HITCAT, self.folder)
        (self.db / "data.mdb").chmod(0o444)
        self.db.chmod(0o555)
        self.addCleanup(self.db.chmod, 0o755)
        before, user = digests(self.db), self.as_ordinary_user()
        self.assertEqual(self.execute(program, *"query --m 1..8 --count".split(), **user).stdout, "76\n")
        self.execute(program, "verify", **user)
        self.assertEqual(digests(self.db), before)

    def test_half_built_levels_go_on_to_the_content_of_an_undisturbed_run(self):
        self.unpack("half-built-format-1")
        self.assertEqual([(run["units_done"], run["units"]) for run in self.state()["in_progress"]],
                         [(377, 2795), (28, 117), (32, 206)])
        self.hitcat("query --class iuh --n 4 --m 13 --count")
        for db in "db", "calm":
            for words in "build --m 1..7", *HALF_BUILT, "build --class iuh --n 4 --m 13", "hardness":
                self.hitcat(f"--db {db} {words}")
        self.assertEqual(self.count("--class iuh --m 13 --require-complete"), 6708)
        self.assertEqual(self.state()["in_progress"], [])
        self.assertEqual(self.content(), self.content("calm"))

    def test_their_finished_units_are_not_generated_again(self):
        self.unpack("half-built-format-1")
        with lmdb_file.table(self.db, "units") as units:
            units.update({key: b"\xff" * 4 for key in units if key[-4:] != b"\xff" * 4})
        self.hitcat(HALF_BUILT[0])
        self.assertLess(self.count("--class iuh --m 13"), 6708)
        self.assertIn("were missing", self.hitcat(HALF_BUILT[0], "--again").stderr)
        self.assertEqual(self.count("--class iuh --m 13"), 6708)

    def test_a_segment_is_counted_by_bound_with_the_bounds_that_it_had(self):
        self.unpack("half-built-format-1")
        self.assertIn("1 refutation,", self.out("verify"))
        self.hitcat(f"{BOUND} --m 13 --n 7", status=3)
        refutations = int(self.out("verify").split()[3].replace(",", ""))
        self.assertGreater(refutations, 1)
        self.assertEqual(sum(self.bounds().values()), refutations - self.state()["solved"])


class Format2(Formats):
    def test_the_catalog_still_opens_whole(self):
        self.unpack("catalog-format-2")
        self.hitcat("verify --recompute")
        self.assertEqual([self.origins("ruh")[m] for m in (8, 9, 10)], ["unknown", "loaded", "built"])
        self.assertEqual((self.origins("smu")[6], self.count("--class smu --m 6")), ("built", 27))
        self.assertEqual([(run["m"], run["again"]) for run in self.state()["in_progress"]], [(12, True)])
        self.assertTrue(any(self.bounds().values()))
        self.hitcat("build --class iuh --m 12 --again")
        self.assertEqual(self.count("--class iuh --m 12 --require-complete"), 863)

    def test_wrong_bounds_are_found_unless_an_older_writer_has_made_them_void(self):
        self.unpack("catalog-format-2")
        key, count = max(self.bounds().items(), key=lambda item: item[1])
        with lmdb_file.table(self.db, "meta") as meta:
            meta[key] = (count - 1).to_bytes(8, "big")
        self.refused(1, "count", "verify")
        with lmdb_file.table(self.db, "payloads") as packs:
            packs[(len(packs) + 1).to_bytes(5, "big")] = packs[min(packs)]
        self.hitcat("verify")
        self.hitcat("build --class uh --m 9 --n 4")
        self.assertEqual(self.bounds(), {})


@with_releases
class BesideTheFirstRelease(Formats):
    def test_it_refuses_format_2_and_changes_nothing(self):
        self.unpack("catalog-format-2")
        before = digests(self.db, "data.mdb")
        for words in "status", "query --m 5", "build --m 11", "hardness":
            self.assertIn("newer format 2", self.execute(program_of("1.0.0"), *words.split(), status=1).stderr)
        self.assertEqual(digests(self.db, "data.mdb"), before)

    def test_its_running_daemon_goes_on_through_an_upgrade(self):
        self.execute(program_of("1.0.0"), *"build --m 5".split())
        with unittest.mock.patch("harness.HITCAT", program_of("1.0.0")):
            daemon = self.start("hardness --watch")
        self.wait_until(lambda: self.state()["solved"])
        daemon.send_signal(signal.SIGSTOP)
        self.hitcat("build --class iuh --m 11")
        self.hitcat("build --class smu --m 7")
        self.hitcat(BOUND, status=3)
        self.assertTrue(any(self.bounds().values()))
        daemon.send_signal(signal.SIGCONT)
        self.wait_until(lambda: self.state()["solved"] == 1 + 250 + 120)
        daemon.terminate()
        self.finish(daemon)
        self.hitcat("verify --recompute")
