"""Formulas that are not in the catalog: random 3-CNF, and the classic families by both engines."""
import json
import os
import runpy
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from measure import measure

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = ROOT / "out/release/hitcat"
WRITER = runpy.run_path(str(ROOT / "docs/examples/families.py"))

SEEDS = range(20)
SECONDS = 10
SIZES = {"pigeonhole": [1, 2, 3, 4, 5, 6], "parity": [1, 2], "ordering": [2, 3, 4, 5, 6, 7, 8], "tseitin-cycle": [4, 8],
         "tseitin-ladder": [3, 4], "tseitin-complete": [4], "full": [3, 5, 7]}


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def baseline_answer(path: Path) -> str:
    program = os.environ.get("HITCAT_BASELINE")
    if not program:
        return "not run"
    result = subprocess.run([program, "solve", "--time-limit", "1", path], capture_output=True, check=False)
    return "refused" if result.returncode == 1 else "accepted"


def random_formulas(scratch: Path, large: bool) -> None:
    heading(f"Unsatisfiable random 3-CNF, solved exactly on one thread, {len(SEEDS)} seeds each",
            "n", "m", "hardness", "median CPU s", "greatest CPU s", "baseline")
    path = scratch / "random.cnf"
    for n in [10, 12, 14] if large else [10, 12]:
        lengths, seconds = [], []
        for seed in SEEDS:
            clauses = WRITER["random_3cnf"](n, seed)
            path.write_text(WRITER["dimacs"](clauses))
            cost = measure(PROGRAM, "solve", "--jobs", 1, "--format", "jsonl", path)
            lengths.append(json.loads(cost.output)["hardness"])
            seconds.append(cost.cpu)
        row(n, len(clauses), f"{min(lengths)} to {max(lengths)}", f"{statistics.median(seconds):.3f}",
            f"{max(seconds):.3f}", baseline_answer(path))


def solve(path: Path, engine: str) -> Any:
    """Exit status 3 stands for bounds."""
    result = subprocess.run([PROGRAM, "solve", "--engine", engine, "--time-limit", str(SECONDS), "--jobs", "1",
                             "--format", "jsonl", path], capture_output=True, text=True, check=False)
    if result.returncode not in (0, 3):
        raise RuntimeError(result.stderr)
    return json.loads(result.stdout)


def length(answer: Any) -> str:
    if answer["hardness"]:
        return f"**{answer['hardness']}**"
    return f"{answer['lower']}..{answer['upper']}" if answer["upper"] else f"≥ {answer['lower']}"


def families(scratch: Path) -> None:
    heading(f"Classic families: the exact length in bold, or bounds after {SECONDS} s on one thread",
            "family", "size", "n", "m", "`search`", "axioms used", "`sat`")
    path = scratch / "family.cnf"
    for family, sizes in SIZES.items():
        for size in sizes:
            make, _ = WRITER["FAMILIES"][family]
            path.write_text(WRITER["dimacs"](make(size)))
            first = solve(path, "search")
            too_large = first["engine"] == "sat"  # it took over, and has had its time
            second = first if too_large else solve(path, "sat")
            row(family, size, first["n"], first["m"], "too large" if too_large else length(first),
                len(first["axioms"]) if first["hardness"] and not too_large else "", length(second))


def run(scratch: Path, large: bool) -> None:
    random_formulas(scratch, large)
    families(scratch)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="hitcat-bench-") as folder:
        run(Path(folder), "--large" in sys.argv)
