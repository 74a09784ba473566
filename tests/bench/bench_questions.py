"""Published answers, conditions in SQL, and today's queries beside an older release's."""
import os
import statistics
import subprocess
import time
from pathlib import Path

from measure import measure

PROGRAM = Path(__file__).resolve().parents[2] / "out/release/hitcat"
HARDEST = "6.17.eq666e727gi7ibj5jf3j4l54599lajb0bd"


def median_milliseconds(*commands: list[object]) -> list[str]:
    """The commands take turns, so that a slow second does not fall on one of them."""
    times: list[list[float]] = [[] for _ in commands]
    for _ in range(21):
        for command, taken in zip(commands, times):
            began = time.perf_counter()
            subprocess.run(list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
            taken.append(time.perf_counter() - began)
    return [f"{1000 * statistics.median(taken):.1f} ms" for taken in times]


def published(scratch: Path) -> None:
    print("\n### Published answers, from an empty catalog\n\n| question | time |\n| --- | --- |")
    for words in ["query --class iuh --m 17 --hardest", "query --class iuh --m 16 --n 6 --hardness 35 --count",
                  "table --class iuh --m 1..17", "table --class iuh,ruh,uh,rsmu,ssmu,smu",
                  "plot --class iuh,ruh,uh,rsmu,ssmu,smu", f"show {HARDEST}", f"proof {HARDEST}"]:
        (taken,) = median_milliseconds([PROGRAM, "--db", scratch / "empty", *words.split()])
        print(f"| `{words.replace(HARDEST, 'ID')}` | {taken} |", flush=True)


def fill(program: object, db: Path, m: int) -> int:
    measure(program, "--db", db, "build", "--m", m)
    measure(program, "--db", db, "hardness")
    return int(measure(program, "--db", db, "query", "--m", m, "--count").output)


def conditions(scratch: Path, levels: list[int]) -> None:
    counts = {m: fill(PROGRAM, scratch / f"ruh{m}", m) for m in levels}
    print("\n### SQL on `ruh`: million formulas a second, and peak heap\n")
    print("| question | " + " | ".join(f"m = {m}" for m in levels) + " |\n" + "| --- " * (1 + len(levels)) + "|")
    for words, text in [("query --count --where", "aut > 2 and tree > hardness"),
                        ("query --count --where", "aut + tree > 0"), ("query --count --where", "width = 5"),
                        ("sql", "select saving, count(*) from formulas group by 1")]:
        costs = [measure(PROGRAM, "--db", scratch / f"ruh{m}", *words.split(), text, "--m", m) for m in levels]
        cells = [f"{counts[m] / cost.cpu / 1e6:.1f}, {cost.heap_mb:.1f} MB" for m, cost in zip(levels, costs)]
        print(f"| `{words} '{text}'` | " + " | ".join(cells) + " |", flush=True)


def plain_queries(scratch: Path, baseline: str) -> None:
    fill(baseline, scratch / "older", 13)
    print("\n### Queries without SQL, on `ruh` with m = 13\n\n| question | time | older release |\n| --- | --- | --- |")
    for words in ["query --hardest", "query --count", "table", "query --aut 24.. --count",
                  "query --aut 2 --sort -tree --limit 10", "query --format ids"]:
        taken = median_milliseconds(*([program, "--db", scratch / db, *words.split(), "--m", 13]
                                      for program, db in [(PROGRAM, "ruh13"), (baseline, "older")]))
        print(f"| `{words}` | " + " | ".join(taken) + " |", flush=True)


def run(scratch: Path, large: bool) -> None:
    published(scratch)
    conditions(scratch, [12, 13, 14] if large else [12, 13])
    if os.environ.get("HITCAT_BASELINE"):
        plain_queries(scratch, os.environ["HITCAT_BASELINE"])
