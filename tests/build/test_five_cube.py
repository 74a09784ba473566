"""Levels past the row generator's reach, built for five variables."""
import signal

from harness import Case

# The classes of partitions of the 5-cube with m parts. tests/build/test_cover.c weighs them.
CLASSES = {27: 2268, 28: 313, 29: 35, 30: 7, 31: 1, 32: 1}

# A tenth of a second passes at each look, so a commit is due after some units on a machine of any speed.
RACING_CLOCK = """
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>
int clock_gettime(clockid_t clock, struct timespec *now) {
    static _Atomic int looks;
    int result = syscall(SYS_clock_gettime, clock, now);
    now->tv_sec += ++looks / 10;
    return result;
}
"""


class FiveCube(Case):
    def test_the_last_levels_are_built_and_solved(self):
        self.hitcat("build --class uh --n 5 --m 27..32 --jobs 3")
        for m in range(27, 33):
            self.assertEqual(self.count(f"--class uh --n 5 --m {m} --require-complete"), CLASSES[m])
        self.hitcat("hardness")
        self.hitcat("verify")
        (points,) = self.jsonl("query --class uh --n 5 --m 32 --format jsonl")
        self.assertEqual((points["hardness"], points["aut"]), (63, 3840))
        self.hitcat("query --class uh --m 32 --no-compute --count --require-complete", status=3)

    def test_shards_add_up_to_one_run(self):
        cell = "--class uh --n 5 --m 27"
        self.hitcat(f"--db whole build {cell}")
        for index in range(3):
            self.hitcat(f"query {cell} --no-compute --count --require-complete", status=3)
            self.hitcat(f"--db part-{index} build {cell} --shard {index}/3")
            self.hitcat(f"--db part-{index} dump dump-{index}")
            self.hitcat(f"load dump-{index}")
        self.assertEqual(self.count(f"{cell} --require-complete"), CLASSES[27])
        self.assertEqual(self.content(), self.content("whole"))

    def test_an_interrupted_shard_goes_on(self):
        build = "build --class uh --n 5 --m 21 --jobs 1 --shard 3/16"
        for db in "db", "whole":  # so that the first flush is that of a commit
            self.hitcat(f"--db {db} build --m 4")
        interrupted = self.signalled_at_sync(signal.SIGINT, 1)
        interrupted["LD_PRELOAD"] += ":" + self.preloading(self.write("clock.c", RACING_CLOCK))["LD_PRELOAD"]
        self.hitcat(build, status=3, environment=interrupted)
        (run,) = self.state()["in_progress"]
        self.assertTrue(0 < run["units_done"] < run["units"], run)
        self.hitcat(build)
        self.hitcat(f"--db whole {build}")
        self.assertEqual(self.state()["formulas"], self.state("whole")["formulas"])

    def test_more_variables_are_refused_with_the_limit(self):
        self.refused(2, r"at most 5 variables; add --n \.\.5", "build --class ruh --m 21")
        self.refused(2, "at most 5 variables", "build --class iuh --m 32 --n 5..6")
