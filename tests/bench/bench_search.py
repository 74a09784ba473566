"""The lemma search, beside the program named by $HITCAT_BASELINE."""
import json
import os
import random
import runpy
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from measure import Cost, measure

ROOT = Path(__file__).resolve().parents[2]
WRITER = runpy.run_path(str(ROOT / "docs/examples/families.py"))
PROGRAM, BASELINE = str(ROOT / "out/release/hitcat"), os.environ.get("HITCAT_BASELINE")
PROGRAMS = [PROGRAM, BASELINE] if BASELINE else [PROGRAM]

DISTANT = "6.17.eq666e727gi7ibj5jf3j4l54599lajb0bd"  # 12 from the floor
SECONDS = 10


def row(work: str, *figures: str) -> None:
    """The baseline's figure and the ratio may be missing."""
    print("| " + " | ".join([work, *figures] + [""] * (3 - len(figures))) + " |", flush=True)


def cpu_row(work: str, seconds: list[float]) -> None:
    row(work, *(f"{s:.3g} s" for s in seconds), *(f"{seconds[0] / s:.3f}" for s in seconds[1:]))


def level(scratch: Path, flags: str) -> list[float]:
    """The oldest program builds the level, and each program solves a copy."""
    built, copy = scratch / "search-built", scratch / "search-copy"
    measure(PROGRAMS[-1], "--db", built, "build", "--class", "iuh", *flags.split())
    seconds = []
    for program in PROGRAMS:
        shutil.copytree(built, copy)
        seconds.append(measure(program, "--db", copy, "hardness", "--jobs", 1).cpu)
        shutil.rmtree(copy)
    shutil.rmtree(built)
    cpu_row(f"`hardness` on `iuh` `{flags}`: CPU", seconds)
    return seconds


def solve_on(cores: list[int]) -> Cost:
    usable = os.sched_getaffinity(0)
    os.sched_setaffinity(0, cores)
    cost = measure(PROGRAM, "solve", DISTANT, "--jobs", len(cores))
    os.sched_setaffinity(0, usable)
    return cost


def one_formula() -> None:
    # One thread runs on each core in turn, as shared cores differ in speed.
    cores = sorted(os.sched_getaffinity(0))[:2]
    runs = [(solve_on([core]), solve_on(cores)) for core in 20 * cores]
    seconds = [statistics.median(one.cpu for one, _ in runs)]
    cpu_row(f"`solve {DISTANT}`: CPU", seconds + [measure(old, "solve", DISTANT).cpu for old in PROGRAMS[1:]])
    row("the same: wall time on one thread over two",
        f"{statistics.median(one.wall / two.wall for one, two in runs):.2f}")
    row("the same: CPU on two threads over one", f"{statistics.median(two.cpu / one.cpu for one, two in runs):.2f}")


def pigeonhole(scratch: Path, renamings: int) -> None:
    clauses, path = WRITER["pigeonhole"](3), scratch / "pigeonhole.cnf"
    bounds: dict[str, set[str]] = {program: set() for program in PROGRAMS}
    for seed in range(renamings):
        chance = random.Random(seed)
        names = [chance.choice([-1, 1]) * name for name in chance.sample(range(1, 13), 12)]
        renamed = [[names[abs(x) - 1] * (1 if x > 0 else -1) for x in clause] for clause in clauses]
        path.write_text(WRITER["dimacs"](chance.sample(renamed, len(renamed))))
        for program in PROGRAMS if seed == 0 else [PROGRAM]:
            # Exit status 3 stands for bounds, which `measure` would take for a failure.
            result = subprocess.run([program, "solve", "--time-limit", str(SECONDS), "--format", "jsonl", path],
                                    capture_output=True, check=False)
            answer = json.loads(result.stdout)
            bounds[program].add(f"{answer['lower']}..{answer['upper']}")
    row(f"pigeonhole with 3 holes after {SECONDS} s: the bounds over {renamings} renamings",
        *(", ".join(sorted(bounds[program])) for program in PROGRAMS))


def run(scratch: Path, large: bool) -> None:
    print("\n### The lemma search\n")
    row("work", "this program", "baseline", "ratio")
    row("---", "---", "---", "---")
    smaller = level(scratch, "--m 15")
    larger = level(scratch, "--m 16" if large else "--m 16 --shard 0/8")
    row("the second over the first", *(f"{b / a:.2f}" for a, b in zip(smaller, larger)))
    one_formula()
    pigeonhole(scratch, 5 if large else 1)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="hitcat-bench-") as folder:
        run(Path(folder), "--large" in sys.argv)
