"""Builders, daemons, imports, dumps and loads on one catalog at once, killed at random moments."""
import collections
import os
import random
import resource
import shutil
import signal
import subprocess
import time
import unittest

from harness import HITCAT, Case, digests

AT_ONCE = 4
KILLS_FOR_A_JOB = 4  # in one round; after these it may finish
PATIENCE = 600  # seconds for a round


def cpu_used(child):
    """By all its threads. Unlike wall time, it reaches the same point of the work on a busy machine."""
    process_clock = ~child.pid << 3 | 2  # what clock_getcpuclockid returns on Linux
    try:
        return time.clock_gettime(process_clock)
    except OSError:
        return 0


def cpu_of_children():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


class Job:
    def __init__(self, words, statuses=(0,)):
        self.words, self.statuses, self.usual_cpu = words, statuses, 0
        self.kind = words.split()[0]


class Kills(Case):
    def prepare(self, m):
        """The jobs of a round that fills ruh to m, and what they give one after the other."""
        self.hitcat(f"--db part-{m} build --m {m} --shard 2/3")
        self.hitcat(f"--db part-{m} hardness --hardest")
        self.hitcat(f"--db part-{m} dump shard-{m}")
        self.hitcat(f"--db more-{m} query --class uh --m 1..8 --count --hardest")
        self.hitcat(f"--db more-{m} dump uh-{m}")
        rows = self.jsonl(f"--db ids-{m} query --class iuh --m 12..{m + 1} --format jsonl")
        self.write(f"ids-{m}.txt", "".join(row["id"] + "\n" for row in rows))
        jobs = [Job(f"build --m 1..{m - 1}"), Job(f"build --m {m} --shard 0/3"), Job(f"build --m {m} --shard 1/3"),
                Job("build --class iuh --m 10..12"), Job(f"import ids-{m}.txt"),
                # A daemon ends with 3 if formulas came while it worked.
                Job("hardness --hardest", (0, 3)), Job(f"load shard-{m}"), Job(f"load uh-{m}"),
                Job("hardness", (0, 3)), Job("dump round/live"), Job(f"dump round/still --db part-{m}")]
        for job in jobs:
            before = cpu_of_children()
            self.hitcat(job.words, environment={"HITCAT_DB": str(self.folder / f"calm-{m}")})
            job.usual_cpu = cpu_of_children() - before
        self.counts = {(row["class"], row["m"]): row["count"] for row in self.state(f"calm-{m}")["levels"]}
        expected = self.data("round/live"), self.data("round/still")
        shutil.rmtree(self.folder / "round")
        return jobs, expected

    def data(self, dump):
        return digests(self.folder / dump, "[!.]*")

    def assert_no_false_claim(self):
        for row in self.state()["levels"]:
            if row["generated"]:
                self.assertEqual(row["count"], self.counts[row["class"], row["m"]], row)

    def launch(self, job):
        if job.words == "dump round/live":  # a killed run may have published it, and the catalog has moved on
            self.check_and_remove_live_dump()
        return subprocess.Popen([HITCAT, *job.words.split()], cwd=self.folder, env=self.environment,
                                stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)

    def check_and_remove_live_dump(self):
        live = self.folder / "round" / "live"
        if live.exists():
            listed = dict(line.split()[::-1] for line in (live / "SHA256SUMS").read_text().splitlines())
            self.assertEqual(listed, digests(live, "[mR]*"))
            shutil.rmtree(live)

    def disturb(self, jobs, chance, still):
        """Runs the jobs, several at once, until each has finished once. Returns the kills that hit."""
        waiting, running, hits = chance.sample(jobs, len(jobs)), {}, collections.Counter()
        deadline = time.monotonic() + PATIENCE
        self.addCleanup(lambda: [(child.kill(), child.communicate()) for child in running])
        while waiting or running:
            self.assertLess(time.monotonic(), deadline, [job.words for job, _ in running.values()])
            if waiting and len(running) < AT_ONCE:
                job = waiting.pop(0)
                if job.words == "dump round/live" and not (self.db / "data.mdb").exists():
                    waiting.append(job)
                else:
                    moment = chance.random() * job.usual_cpu if hits[job] < KILLS_FOR_A_JOB else float("inf")
                    running[self.launch(job)] = job, moment
            time.sleep(0.001)
            for child, (job, moment) in list(running.items()):
                if child.poll() is None and cpu_used(child) < moment:
                    continue
                child.kill()
                errors = child.communicate()[1]
                del running[child]
                if child.returncode != -signal.SIGKILL:
                    self.assertIn(child.returncode, job.statuses, f"{job.words}: {errors}")
                    # A daemon that came too early had little to do, and gets another turn.
                    more_to_come = any(other.kind in ("build", "import") for other in waiting)
                    if job.kind == "hardness" and hits[job] < KILLS_FOR_A_JOB and more_to_come:
                        waiting.append(job)
                    continue
                hits[job] += 1
                waiting.insert(chance.randrange(len(waiting) + 1), job)
                if job.kind in ("build", "load"):
                    self.assert_no_false_claim()
                if job.words.startswith("dump round/still"):
                    self.assertIn(self.data("round/still"), [{}, still])
        return hits

    def rounds(self, m, kills, seed):
        jobs, (whole, still) = self.prepare(m)
        chance, by_kind = random.Random(seed), collections.Counter()
        while sum(by_kind.values()) < kills:
            for job, hits in self.disturb(jobs, chance, still).items():
                by_kind[job.kind] += hits
            self.check_and_remove_live_dump()
            self.hitcat("hardness")
            self.hitcat("verify")
            self.hitcat("dump round/live")
            self.assertEqual((self.data("round/live"), self.data("round/still")), (whole, still))
            self.assertEqual(sorted(os.listdir(self.folder / "round")), ["live", "still"])
            self.assertEqual(list(self.db.glob("*.spool")), [])
            self.assertEqual(self.state()["in_progress"], [])
            shutil.rmtree(self.db)
            shutil.rmtree(self.folder / "round")
        return by_kind

    def test_a_few_kills_leave_the_dump_of_an_undisturbed_run(self):
        self.assertGreater(len(self.rounds(11, 30, seed=1)), 2)

    @unittest.skipUnless(os.environ.get("HITCAT_TEST_LONG"), "needs --long")
    def test_a_thousand_kills_leave_the_dump_of_an_undisturbed_run(self):
        # At m = 12 a load and a daemon commit several times, and the map grows.
        by_kind = self.rounds(11, 900, seed=2) + self.rounds(12, 100, seed=3)
        print(f"kills that hit a live process: {dict(by_kind)}", flush=True)
        for kind in "build", "hardness", "import", "dump", "load":
            self.assertGreater(by_kind[kind], 40, kind)
