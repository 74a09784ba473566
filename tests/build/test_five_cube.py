"""Levels past the row generator's reach, built for five variables."""
import signal

from harness import Case, cpu_seconds

# The classes of partitions of the 5-cube with m parts. tests/build/test_cover.c weighs them.
CLASSES = {27: 2268, 28: 313, 29: 35, 30: 7, 31: 1, 32: 1}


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
        child = self.start(build)
        self.wait_until(lambda: child.poll() is not None or cpu_seconds(child) > 0.1)
        child.send_signal(signal.SIGINT)
        child.communicate()
        if not self.state()["in_progress"]:
            self.skipTest("the build ended before it could be interrupted")
        self.hitcat(build)
        self.hitcat(f"--db whole {build}")
        self.assertEqual(self.state()["formulas"], self.state("whole")["formulas"])

    def test_more_variables_are_refused_with_the_limit(self):
        self.refused(2, r"at most 5 variables; add --n \.\.5", "build --class ruh --m 21")
        self.refused(2, "at most 5 variables", "build --class iuh --m 32 --n 5..6")
