"""Kills, full disks, memory caps and other processes, against the real program and real LMDB."""
import itertools
import resource
import shutil
import signal
import subprocess
import unittest

from harness import HITCAT, SANITIZED, Case, digests, needs, unsanitized

# Big enough for several commits, frames and map sizes.
LEVELS = "--m 1..11" if SANITIZED else "--m 1..12"


def limit(kind, size):
    return {"preexec_fn": lambda: resource.setrlimit(kind, (size, size))}


class Faults(Case):
    def undisturbed(self):
        self.hitcat(f"--db calm build {LEVELS}")
        self.hitcat("--db calm hardness")
        self.hitcat("--db calm dump calm-dump")
        return (self.folder / "calm-dump" / "SHA256SUMS").read_text()

    def kill_until_done(self, words, after_each):
        """Kills the command at its first flush to the disk, then at its second, fourth and so on, until it ends."""
        for kills in itertools.count():
            result = self.hitcat(words, status=None, environment=self.signalled_at_sync(signal.SIGKILL, 2 ** kills))
            if result.returncode != -signal.SIGKILL:
                break
            after_each()
        self.assertEqual(result.returncode, 0, result.stderr)
        # The larger levels fill more than one commit, however quick the machine is.
        self.assertGreaterEqual(kills, 1 if SANITIZED else 2, words)

    def assert_sound(self):
        """It verifies, and any level that it calls generated has all its formulas."""
        truth = {(row["class"], row["m"]): row["count"] for row in self.state("calm")["levels"]}
        for row in self.state()["levels"]:
            self.assertTrue(not row["generated"] or row["count"] == truth[row["class"], row["m"]], row)
        if (self.db / "data.mdb").exists():
            self.hitcat("verify")

    def test_killing_build_and_hardness(self):
        expected = self.undisturbed()
        for words in f"build {LEVELS}", "hardness":
            self.kill_until_done(words, self.assert_sound)
        self.assertEqual(self.content(), expected)

    def test_killing_load(self):
        expected = self.undisturbed()
        self.kill_until_done("load calm-dump", self.assert_sound)
        self.assertEqual(self.content(), expected)
        self.assertEqual(sorted(digests(self.db)), ["claims", "data.mdb", "lock.mdb"])

    def test_killing_dump(self):
        self.undisturbed()
        for kind, levels in ("jsonl", LEVELS), ("dimacs", "--m 11"):
            def whole_or_absent():
                whole = digests(self.folder / f"calm-{kind}", "[!.]*")
                self.assertIn(digests(self.folder / kind, "[!.]*"), [{}, whole])
            words = f"--db calm dump --format {kind} {levels}"
            self.hitcat(f"{words} calm-{kind}")
            self.kill_until_done(f"{words} {kind}", whole_or_absent)
            self.assertTrue((self.folder / kind).exists())
            whole_or_absent()
        self.assertEqual(list(self.folder.glob(".*partial")), [])

    @unsanitized
    def test_a_killed_build_keeps_its_units_and_goes_on(self):
        child = self.start("build --class iuh --m 15 --jobs 1")
        self.wait_until(lambda: self.state()["in_progress"])
        self.assertTrue(self.state()["building"])
        child.kill()
        child.wait()
        (run,) = self.state()["in_progress"]
        self.assertTrue(0 < run["units_done"] < run["units"])
        child = self.start("build --class iuh --m 15")
        self.wait_until(lambda: self.state()["building"])
        child.send_signal(signal.SIGTERM)
        self.assertIn("interrupted", self.finish(child, 3))
        self.assertGreaterEqual(self.state()["in_progress"][0]["units_done"], run["units_done"])
        self.hitcat("build --class iuh --m 15")
        self.assertEqual(self.count("--class iuh --m 15 --require-complete"), 239373)
        self.assertEqual(self.state()["in_progress"], [])

    def test_a_file_size_limit(self):
        expected = self.undisturbed()
        for words in f"build {LEVELS}", "load calm-dump", "--db calm dump limited":
            result = self.hitcat(words, status=1, **limit(resource.RLIMIT_FSIZE, 200000))
            self.assertRegex(result.stderr, "hitcat: cannot write")
            self.assert_sound()
        self.assertEqual(list(self.folder.glob("*limited*")), [])
        self.hitcat(f"build {LEVELS}")
        self.assertIn("cannot write", self.hitcat("hardness", status=1, **limit(resource.RLIMIT_FSIZE, 200000)).stderr)
        self.hitcat("hardness")
        self.assertEqual(self.content(), expected)

    def need_own_mounts(self):
        self.db.mkdir()
        if self.execute("unshare", "--mount", "mount", "-t", "tmpfs", "none", "db", status=None).returncode:
            raise unittest.SkipTest("may not mount a small file system of its own")

    @needs("unshare", "mount")
    def test_a_full_disk_is_never_called_damage(self):
        self.need_own_mounts()
        self.hitcat("--db sound query --m 9")
        for kind, prepare in [("no lock file", ""), ("a lock file without blocks", "truncate -s 65664 db/lock.mdb"),
                              ("a whole lock file", '"$HITCAT" status'),
                              ("no file left", "mount -o remount,nr_inodes=3 db")]:
            with self.subTest(kind):
                result = self.execute("unshare", "--mount", "sh", "-ec", f"""
                    mount -t tmpfs -o size=600k,nr_inodes=20 none db
                    cp sound/data.mdb db
                    {prepare}
                    cat /dev/zero >db/filler 2>/dev/null || true
                    "$HITCAT" verify
                    "$HITCAT" build --m 11 && exit 9
                    "$HITCAT" --db db/new build --m 4 && exit 9
                    "$HITCAT" query --m 9 --count --require-complete
                    mount -o remount,size=50m,nr_inodes=20 db
                    "$HITCAT" query --m 10 --count --require-complete""")
                self.assertRegex(result.stdout, r"ok: 290 formulas.*\n290\n2148\n$")
                self.assertIn("full disk", result.stderr)
                self.assertNotRegex(result.stderr, "damaged|truncated|cut short")

    @unsanitized
    @needs("unshare")
    def test_a_second_container_with_the_same_process_id(self):
        contained = "unshare", "--pid", "--fork", "--kill-child", HITCAT
        if self.execute(*contained, "build", "--m", "4", status=None).returncode:
            raise unittest.SkipTest("may not make a namespace of process ids")
        with subprocess.Popen([*contained, "hardness", "--watch"], env=self.environment,
                              stderr=subprocess.DEVNULL) as first:
            try:
                self.wait_until(lambda: self.state()["solved"])
                for words in "status", "build --m 5":
                    result = self.execute(*contained, *words.split(), status=1)
                    self.assertRegex(result.stderr, "another container.*same process id, 1;")
                self.hitcat("build --m 5")
                self.wait_until(lambda: self.state()["solved"] == 2)
            finally:
                first.kill()

    @needs("unshare", "mount")
    def test_a_full_disk(self):
        self.need_own_mounts()
        result = self.execute("unshare", "--mount", "sh", "-ec", """
            mount -t tmpfs -o size=600k none db
            "$HITCAT" build --m 1..11 && exit 9
            "$HITCAT" verify
            mount -o remount,size=50m db
            "$HITCAT" query --m 11 --hardest --count --require-complete""")
        self.assertIn("full disk", result.stderr)
        self.assertTrue(result.stdout.endswith("\n24\n"))

    def test_the_map_grows_under_a_live_reader_and_a_second_writer(self):
        self.hitcat("query --m 11 --count --hardest")
        reader = self.start("query --m 11 --no-compute --format jsonl", stdout=subprocess.PIPE)
        reader.stdout.readline()
        daemon = self.start("hardness --watch")
        for writer in [self.start("build --m 12"), self.start("build --m 12 --n 6")]:
            self.finish(writer)
        self.wait_until(lambda: self.state()["solved"] == 15983 + 143504)
        daemon.terminate()
        self.finish(daemon)
        self.assertEqual(1 + sum(1 for _ in reader.stdout), 15983)
        self.finish(reader)
        self.hitcat("verify")

    def test_several_first_queries_at_once(self):
        children = [self.start("query --m 10 --hardest --count", stdout=subprocess.PIPE) for _ in range(4)]
        self.assertEqual([child.communicate()[0] for child in children], ["3\n"] * 4)

    @unsanitized
    def test_a_cap_on_address_space(self):
        self.assertEqual(self.out("query --m 11 --hardest --count", **limit(resource.RLIMIT_AS, 100 << 20)), "24\n")
        for megabytes in range(14, 60, 6):
            result = self.hitcat("build --m 12 --jobs 2", status=None, **limit(resource.RLIMIT_AS, megabytes << 20))
            self.assertTrue(result.returncode == 0 or (result.returncode == 1 and "memory" in result.stderr), result)
        self.hitcat("build --m 12")
        self.assertIn("159,487 formulas", self.out("verify"))

    def test_a_read_only_catalog_answers_and_refuses_to_change(self):
        self.hitcat("query --m 9")
        program = shutil.copy(HITCAT, self.folder)
        for path in self.db.iterdir():
            path.chmod(0o444)
        self.db.chmod(0o555)
        self.addCleanup(self.db.chmod, 0o755)
        before, user = digests(self.db), self.as_ordinary_user()
        self.assertEqual(self.execute(program, *"query --m 9 --hardest --count".split(), **user).stdout, "1\n")
        self.assertIn("incomplete", self.execute(program, *"query --m 10".split(), **user).stderr)
        self.execute(program, "verify", **user)
        self.execute(program, "dump", "copy", **user)
        self.assertIn("read-only", self.execute(program, "build", "--m", "10", status=1, **user).stderr)
        self.assertEqual(digests(self.db), before)

    @unsanitized
    def test_a_network_file_system_gets_a_warning(self):
        source = self.write("nfs.c", "#include <sys/vfs.h>\n"
                            "int statfs64(const char *p, struct statfs64 *s) { s->f_type = 0x6969; return !p; }")
        network = self.preloading(source, "-D_GNU_SOURCE")
        self.assertNotIn("network", self.hitcat("build --m 4").stderr)
        mounted = self.hitcat("build --m 5", environment=network)
        self.assertRegex(mounted.stderr, "warning.*network file system.*--shard")
