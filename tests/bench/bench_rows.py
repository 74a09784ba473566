"""The two generators of hitting formulas, on one thread and with storing included."""
import os
import shutil
import sys
import tempfile
from pathlib import Path

from measure import measure

PROGRAM = Path(__file__).resolve().parents[2] / "out/release/hitcat"

# The flags of `build`, and whether the first release accepts them.
SMALL = [("--class iuh --m 14", True), ("--class uh --n 5 --m 14", True), ("--class uh --n 5 --m 25..32", False)]
LARGE = [("--class iuh --m 18 --shard 498/997", True), ("--class ruh --m 15 --shard 249/499", True),
         ("--class uh --n 5 --m 16", True), ("--class uh --n 5 --m 21", False)]


def cpu_seconds(program: object, flags: str, scratch: Path) -> str:
    catalog = scratch / "rows-catalog"
    cost = measure(program, "--db", catalog, "build", "--jobs", 1, *flags.split())
    shutil.rmtree(catalog)
    return f"{cost.cpu:.2f}"


def run(scratch: Path, large: bool) -> None:
    baseline = os.environ.get("HITCAT_BASELINE")
    print("\n### Generating hitting formulas, on one thread\n")
    print("| build flags | CPU s | baseline, CPU s |\n| --- | --- | --- |")
    for flags, released in SMALL + (LARGE if large else []):
        before = cpu_seconds(baseline, flags, scratch) if baseline and released else "not run"
        print(f"| `{flags}` | {cpu_seconds(PROGRAM, flags, scratch)} | {before} |", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="hitcat-bench-") as folder:
        run(Path(folder), "--large" in sys.argv)
