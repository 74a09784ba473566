"""`hardness --hardest` beside a plain `hardness`, and beside that of the release in $HITCAT_BASELINE."""
import os
import shutil
from pathlib import Path

from measure import measure

PROGRAM = Path(__file__).resolve().parents[2] / "out/release/hitcat"


def cpu_on_copy(program: Path, built: Path, *words: str) -> float:
    copy = built.with_name("copy")
    shutil.rmtree(copy, ignore_errors=True)
    shutil.copytree(built, copy)
    return float(measure(program, "--db", copy, *words).cpu)


def run(scratch: Path, large: bool) -> None:
    baseline = Path(os.environ["HITCAT_BASELINE"]) if os.environ.get("HITCAT_BASELINE") else None
    levels = [("iuh", 15), ("ruh", 13), *([("iuh", 16)] if large else [])]
    folder = scratch / "hardest"
    print("\n### Only the hardest, in CPU seconds\n")
    print("| level | formulas | `--hardest` | µs per formula | plain | older release, plain | `--hardest` over that |")
    print("| --- | --- | --- | --- | --- | --- | --- |")
    for name, m in levels:
        built = folder / "built"
        # Both programs must start from the same catalog, so the older one builds it.
        measure(baseline or PROGRAM, "--db", built, "build", "--class", name, "--m", m)
        count = int(measure(PROGRAM, "--db", built, "query", "--class", "mu", "--count", "--no-compute").output)
        hardest = cpu_on_copy(PROGRAM, built, "hardness", "--hardest")
        plain = cpu_on_copy(PROGRAM, built, "hardness")
        old = cpu_on_copy(baseline, built, "hardness") if baseline else 0
        comparison = f"{old:.1f} | {hardest / old:.3f}" if old else " | "
        each = 1e6 * hardest / count
        print(f"| `{name}` {m} | {count:,} | {hardest:.2f} | {each:.1f} | {plain:.1f} | {comparison} |", flush=True)
        shutil.rmtree(folder)
