"""What `load` takes on trust can be seen, checked and mended; and builds share their work."""
import json
import signal
import subprocess

from harness import TOO_HARD, Case, cpu_seconds, digests, dimacs, unsanitized, unzstd


class Forging(Case):
    def forge(self, name, m, edit):
        """Edits the rows of one level of a dump, and mends its counts and checksums."""
        file = self.folder / name / f"m{m:02}.jsonl.zst"
        rows = [json.loads(line) for line in unzstd(file).splitlines()]
        before = len(rows)
        edit(rows)
        text = "".join(json.dumps(row) + "\n" for row in rows)
        subprocess.run(["zstd", "-qf", "-o", str(file)], input=text.encode(), check=True)
        manifest = json.loads((self.folder / name / "manifest.json").read_text())
        for counted in manifest, *(entry for entry in manifest["files"] if entry["m"] == m):
            counted["formulas"] -= before - len(rows)
        self.write(f"{name}/manifest.json", json.dumps(manifest))
        sums = digests(self.folder / name, "[mR]*")
        self.write(f"{name}/SHA256SUMS", "".join(f"{digest}  {file}\n" for file, digest in sums.items()))

    def level(self, cls, m):
        (found,) = [row for row in self.state()["levels"] if (row["class"], row["m"]) == (cls, m)]
        return found


class FalseClaims(Forging):
    def load_two_shards_of_which_one_lacks_five(self):
        for i in 0, 1:
            self.hitcat(f"--db node{i} build --class iuh --m 11 --shard {i}/2")
            self.hitcat(f"--db node{i} dump shard{i}")
        self.forge("shard1", 11, lambda rows: rows.__delitem__(slice(10, 15)))
        self.hitcat("load shard0 shard1")
        self.assertEqual(self.count("--class iuh --m 11 --require-complete"), 245)

    def test_status_shows_a_loaded_claim_and_building_again_mends_it(self):
        self.load_two_shards_of_which_one_lacks_five()
        self.assertEqual((self.level("iuh", 11)["origin"], self.level("iuh", 11)["built_n"]), ("loaded", []))
        self.assertRegex(self.out("status"), r"iuh +11 +245 .*\(loaded claim\)")
        self.assertRegex(self.hitcat("verify --recompute").stderr, "not checked.*m = 11.*build --again")
        self.assertIn("already built", self.hitcat("build --class iuh --m 11").stderr)
        self.assertIn("5 were missing", self.hitcat("build --class iuh --m 11 --again").stderr)
        self.assertEqual(self.count("--class iuh --m 11 --require-complete"), 250)
        self.assertEqual((self.level("iuh", 11)["origin"], self.state()["in_progress"]), ("built", []))
        self.assertNotIn("loaded", self.out("status") + self.hitcat("verify").stderr)
        self.assertIn("nothing was missing", self.hitcat("build --class iuh --m 11 --again").stderr)

    def test_one_shard_can_be_built_again_alone(self):
        self.load_two_shards_of_which_one_lacks_five()
        self.assertIn("5 were missing", self.hitcat("build --class iuh --m 11 --shard 1/2 --again").stderr)
        self.assertEqual(self.count("--class iuh --m 11 --require-complete"), 250)
        self.assertEqual(self.level("iuh", 11)["origin"], "loaded")
        self.assertIn("nothing was missing", self.hitcat("build --class iuh --m 11 --shard 0/2 --again").stderr)
        self.assertEqual(self.level("iuh", 11)["origin"], "built")

    def test_importing_a_missing_formula_takes_the_claim_back(self):
        self.load_two_shards_of_which_one_lacks_five()
        ids = [{row["id"] for row in self.jsonl(f"--db {db} query --class iuh --m 11 --format jsonl --no-compute")}
               for db in ("node1", "db")]
        result = self.hitcat("import", self.write("one.txt", min(ids[0] - ids[1]) + "\n"))
        self.assertRegex(result.stderr, "warning: 1 .*marked complete.*withdrawn")
        self.hitcat("query --class iuh --m 11 --count --no-compute --require-complete", status=3)
        self.hitcat("build --class iuh --m 11")
        self.assertGreater(self.count("--class iuh --m 11 --require-complete"), 246)

    def test_origins_are_told_apart_by_n_and_pass_to_narrower_classes(self):
        self.hitcat("--db other build --m 9")
        self.hitcat("--db other dump d")
        self.hitcat("build --m 9 --n 4")
        self.hitcat("load d")
        for cls in "iuh", "ruh":
            level = self.level(cls, 9)
            self.assertEqual((level["built_n"], level["loaded_n"], level["unknown_n"]), ([4], [5, 6, 7, 8], []))
        self.assertIn("(loaded claim for n = 5..8)", self.out("status"))


class FalseValues(Forging):
    def test_a_false_lower_bound_of_an_unsolved_formula_is_found(self):
        self.hitcat("--db source build --m 9")
        for lower in 40, 21:
            self.hitcat(f"--db source dump d{lower}")
            self.forge(f"d{lower}", 9, lambda rows: rows[100].update(lower=lower))
            self.hitcat(f"--db db{lower} load d{lower}")
            self.hitcat(f"--db db{lower} verify")
            self.refused(1, f"false value.*lower bound is stored as {lower}.*new catalog.*m = 9",
                         f"--db db{lower} verify --recompute")

    def test_a_true_lower_bound_is_confirmed_and_a_false_tree_size_is_not(self):
        (hardest,) = self.jsonl("--db solved query --m 9 --hardest --format jsonl")
        self.hitcat("--db source build --m 9")
        for name, values in ("true", {"lower": 20}), ("false", {"tree": 99}):
            self.hitcat(f"--db source dump {name}")
            self.forge(name, 9, lambda rows: [row.update(values) for row in rows if row["id"] == hardest["id"]])
            self.hitcat(f"--db db-{name} load {name}")
        self.assertIn("1 lower bound of unsolved formulas confirmed", self.out("--db db-true verify --recompute"))
        self.refused(1, "false value.*tree size is stored as 99", "--db db-false verify --recompute")

    def test_a_bound_that_is_out_of_reach_is_not_called_sound(self):
        self.hitcat("--db source import", self.write("hard.cnf", dimacs(TOO_HARD)))
        self.hitcat("--db source dump d")
        self.forge("d", 32, lambda rows: rows[0].update(lower=85))
        self.hitcat("load d")
        result = self.hitcat("verify --recompute --time-limit 0.05", status=3)
        self.assertRegex(result.stdout, "^incomplete: .*for 1 formula time or memory ran out")
        self.refused(2, "--recompute", "verify --time-limit 1")


@unsanitized
class SharedWork(Case):
    LONG = "build --class iuh --m 16 --jobs 1"

    def interrupted(self):
        child = self.start(self.LONG)
        self.wait_until(lambda: self.state()["building"])
        self.finish(self.stop_soon(child), 3)
        (run,) = self.state()["in_progress"]
        return run["units_done"]

    def stop_soon(self, child):
        began = cpu_seconds(child)
        self.wait_until(lambda: cpu_seconds(child) > began + 0.25)
        child.send_signal(signal.SIGTERM)
        return child

    def test_a_small_query_does_not_restart_a_long_build(self):
        first = self.interrupted()
        self.hitcat("query --class iuh --n 4 --count")
        self.assertEqual([run["units_done"] for run in self.state()["in_progress"]], [first])
        self.assertGreater(self.interrupted(), first)

    def test_a_second_build_of_the_same_waits_and_a_small_one_does_not(self):
        first = self.start(self.LONG)
        self.wait_until(lambda: self.state()["building"])
        second = self.start(self.LONG)
        self.assertIn("waiting", second.stderr.readline())
        self.hitcat("build --class iuh --m 16 --n 4")
        for child in second, first:
            child.terminate()
            self.finish(child, 3)
