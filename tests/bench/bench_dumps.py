"""`hardness --hardest` beside a plain `hardness`."""
import shutil
from pathlib import Path

from measure import measure

PROGRAM = Path(__file__).resolve().parents[2] / "out/release/hitcat"


def cpu_on_copy(built: Path, *words: str) -> float:
    copy = built.with_name("copy")
    shutil.rmtree(copy, ignore_errors=True)
    shutil.copytree(built, copy)
    return float(measure(PROGRAM, "--db", copy, *words).cpu)


def run(scratch: Path, large: bool) -> None:
    levels = [("iuh", 15), ("ruh", 13), *([("iuh", 16)] if large else [])]
    folder = scratch / "hardest"
    print("\n### Only the hardest, in CPU seconds\n")
    print("| level | `--hardest` | µs per formula | plain | share of plain |\n| --- | --- | --- | --- | --- |")
    for name, m in levels:
        built = folder / "built"
        measure(PROGRAM, "--db", built, "build", "--class", name, "--m", m)
        count = int(measure(PROGRAM, "--db", built, "query", "--class", "mu", "--count", "--no-compute").output)
        hardest, plain = cpu_on_copy(built, "hardness", "--hardest"), cpu_on_copy(built, "hardness")
        each = 1e6 * hardest / count
        print(f"| `{name}` {m} | {hardest:.2f} | {each:.1f} | {plain:.1f} | {hardest / plain:.0%} |", flush=True)
        shutil.rmtree(folder)
