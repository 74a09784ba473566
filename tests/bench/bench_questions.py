"""Published answers, and conditions in SQL."""
from pathlib import Path

from measure import measure, milliseconds

PROGRAM = Path(__file__).resolve().parents[2] / "out/release/hitcat"
HARDEST = "6.17.eq666e727gi7ibj5jf3j4l54599lajb0bd"


def published(scratch: Path) -> None:
    print("\n### Published answers, from an empty catalog\n\n| question | time |\n| --- | --- |")
    for words in ["query --class iuh --m 17 --hardest", "query --class iuh --m 16 --n 6 --hardness 35 --count",
                  "table --class iuh --m 1..17", "table --class iuh,ruh,uh,rsmu,ssmu,smu",
                  "plot --class iuh,ruh,uh,rsmu,ssmu,smu", f"show {HARDEST}", f"proof {HARDEST}"]:
        taken = milliseconds(PROGRAM, "--db", scratch / "empty", *words.split())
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


def run(scratch: Path, large: bool) -> None:
    published(scratch)
    conditions(scratch, [12, 13, 14] if large else [12, 13])
