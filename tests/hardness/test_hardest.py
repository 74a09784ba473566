"""hardness --hardest."""
import collections
import json
import signal

from harness import DATA, TOO_HARD, Case, dimacs, refutation_length, unzstd

CLASSES = {"iuh": lambda row: row["hitting"] and row["regular"] and row["irreducible"],
           "ruh": lambda row: row["hitting"] and row["regular"]}


def cells(rows):
    found = collections.defaultdict(list)
    for row in rows:
        found[row["n"], row["m"]].append(row)
    return found


def is_closed(cell):
    reached = max(row["hardness"] or 0 for row in cell)
    return all(row["hardness"] or (row["upper"] and row["upper"] < reached) for row in cell)


class Hardest(Case):
    def rows(self, db, flags=""):
        return self.jsonl(f"--db {db} query --no-compute --format jsonl {flags}")

    def truth(self, build):
        self.hitcat(f"--db plain build {build}")
        self.hitcat("--db plain hardness")

    def assert_settled(self, flags, db="db", classes=("ruh", "iuh")):
        """Those that a plain run finds hardest are exact, and all others have a true bound below them."""
        ours = {row["id"]: row for row in self.rows(db, flags)}
        truth = self.rows("plain", flags)
        self.assertEqual(len(ours), len(truth))
        for name in classes:
            for cell in cells(filter(CLASSES[name], truth)).values():
                greatest = max(row["hardness"] for row in cell)
                for row in cell:
                    bounds = ours[row["id"]]
                    if row["hardness"] == greatest:
                        self.assertEqual(bounds, row)
                    else:
                        self.assertTrue(bounds["lower"] <= row["hardness"] <= bounds["upper"] < greatest, bounds)
        return sum(row["hardness"] is None for row in ours.values())

    def test_it_settles_every_narrower_class_and_a_plain_run_finishes_to_the_same_bytes(self):
        self.truth("--m 1..11")
        self.hitcat("build --m 1..11")
        self.assertIn("settled", self.hitcat("hardness --hardest --class ruh").stderr)
        self.assertGreater(self.assert_settled("--m 1..11"), 1000)
        self.hitcat("verify")
        before = self.content()
        self.assertIn("solved 0 formulas", self.hitcat("hardness --hardest --class ruh").stderr)
        self.assertEqual(self.content(), before)
        self.hitcat("hardness")
        self.assertEqual(self.content(), self.content("plain"))

    def test_the_bounds_do_not_depend_on_threads_or_on_other_daemons(self):
        for db in "one", "many":
            self.hitcat(f"--db {db} build --class iuh --m 12..13")
        self.hitcat("--db one hardness --hardest --jobs 1")
        for daemon in [self.start(f"--db many hardness --hardest --jobs {jobs}") for jobs in (1, 2, 3)]:
            self.finish(daemon)
        self.assertEqual(self.content("many"), self.content("one"))

    def test_only_matches_of_the_filters_count_and_only_they_are_touched(self):
        self.truth("--m 10")
        for flags in "--aut 8..", "--literals ..33", "--n 5 --class iuh":
            db = flags.replace(" ", "")[2:]
            self.hitcat(f"--db {db} build --m 10")
            self.hitcat(f"--db {db} hardness --hardest {flags}")
            touched = [row for row in self.rows(db, "--m 10") if row["upper"]]
            self.assertEqual(touched, self.rows(db, f"--m 10 {flags}"))
            # With harder formulas outside the filter solved first, the matches are still settled.
            self.hitcat(f"--db late-{db} build --m 10")
            self.hitcat(f"--db late-{db} hardness --hardest")
            self.hitcat(f"--db late-{db} hardness --hardest {flags}")
            for settled in db, f"late-{db}":
                self.assert_settled(f"--m 10 {flags}", settled)

    def test_with_a_filter_on_hardness_it_settles_the_hardest_within_it(self):
        self.truth("--m 10")
        self.hitcat("build --m 10")
        for flags in "--hardness 22..", "--hardness ..21":
            self.hitcat(f"hardness --hardest {flags}")
            for n in 4, 5, 6:
                question = f"query --m 10 --n {n} {flags} --hardest --no-compute --require-complete"
                self.assertEqual(self.out(question), self.out(f"--db plain {question}"))

    def test_shards_settle_the_cell_and_their_dumps_carry_checked_bounds(self):
        self.truth("--m 11")
        for shard in range(3):
            self.hitcat(f"--db s{shard} build --m 11 --shard {shard}/3")
            self.hitcat(f"--db s{shard} hardness --hardest")
            self.hitcat(f"--db s{shard} dump d{shard}")
        for line in unzstd(self.folder / "d0" / "m11.jsonl.zst").splitlines()[::20]:
            row = json.loads(line)
            self.assertEqual(refutation_length(row["clauses"], row["refutation"]), row["upper"])
        self.hitcat("load d0 d1 d2")
        self.assertGreater(self.assert_settled("--m 11"), 1000)
        self.assertIn("solved 0 formulas", self.hitcat("hardness --hardest").stderr)
        self.hitcat("hardness")
        self.assertEqual(self.content(), self.content("plain"))

    def test_under_watch_it_follows_a_builder(self):
        self.truth("--m 10")
        daemon = self.start("hardness --hardest --watch")
        self.assertIn("watching", daemon.stderr.readline())
        for shard in range(2):
            self.hitcat(f"build --m 10 --shard {shard}/2")
            self.wait_until(lambda: all(is_closed(cell) for wanted in CLASSES.values()
                                        for cell in cells(filter(wanted, self.rows("db", "--m 10"))).values()))
        daemon.send_signal(signal.SIGTERM)
        self.finish(daemon)
        self.assert_settled("--m 10")

    def test_the_sat_engine_settles_the_same(self):
        self.truth("--m 1..7")
        self.hitcat("build --m 1..7")
        self.hitcat("hardness --hardest --engine sat")
        self.assert_settled("--m 1..7")
        self.hitcat("hardness")
        self.assertEqual(self.content(), self.content("plain"))

    def test_a_formula_at_its_time_limit_leaves_its_cell_open_and_blocks_no_other(self):
        self.hitcat("import -", stdin=dimacs(TOO_HARD))
        self.hitcat("build --m 5")
        report = self.hitcat("hardness --hardest --time-limit 0.05", status=3).stderr
        self.assertRegex(report, "incomplete: 1 formula .*may be among the hardest.*larger --time-limit")
        self.hitcat("hardness --hardness 64..200 --time-limit 0.05", status=3)
        self.assertEqual(10, self.rows("db", "--m 5")[0]["hardness"])

    def test_a_catalog_of_format_1_is_settled_too(self):
        self.truth("--m 1..9")
        self.write("db/data.mdb", unzstd(DATA / "catalog-format-1.mdb.zst"))
        self.hitcat("build --m 9")
        self.hitcat("hardness --hardest --class ruh")
        self.assert_settled("--m 1..9")
