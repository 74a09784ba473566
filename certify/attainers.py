#!/usr/bin/env python3
"""Certifies a hardest formula of each published cell, and records those that the checker accepts.

Run again, it goes on with what the record lacks. The status is 3 if a formula ran out of time."""
import argparse
import csv
import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
COLUMNS = ["m", "n", "hardness", "cpu_seconds", "id"]
UNDECIDED = 3
MOST_VARIABLES = 11  # that the checker takes

Formula = dict[str, Any]


def attainers(summary: Path) -> list[Formula]:
    """A hardest listed formula for each cell and set of traits, so one for each cell of each class. The
    quickest come first: symmetries save time, and each line above the floor costs a factor."""
    text = subprocess.run(["zstd", "-qdc", *sorted(summary.glob("m*-hardest.jsonl.zst"))],
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, check=True).stdout
    listed = sorted(map(json.loads, text.splitlines()), key=lambda f: (f["hardness"], f["aut"]))
    hardest = {(f["m"], f["n"], f["hitting"], f["regular"], f["irreducible"]): f for f in listed}
    return sorted(hardest.values(), key=lambda f: (f["hardness"] - 2 * f["m"] + f["n"], f["id"]))


def read_record(record: Path) -> list[Formula]:
    return list(csv.DictReader(record.read_text().splitlines())) if record.exists() else []


def write_record(record: Path, rows: list[Formula]) -> None:
    """Whole or not at all, as the run may be interrupted."""
    draft = record.with_suffix(".new")
    with draft.open("w") as out:
        writer = csv.DictWriter(out, COLUMNS, extrasaction="ignore", lineterminator="\n")
        writer.writeheader()
        writer.writerows(sorted(rows, key=lambda row: (int(row["m"]), int(row["n"]), row["id"])))
    draft.replace(record)


def cpu_seconds_of_children() -> float:
    times = os.times()
    return times.children_user + times.children_system


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--record", type=Path, default=ROOT / "certify/records/attainers.csv")
    parser.add_argument("--summary", type=Path, default=ROOT / "dumps/published/summary")
    parser.add_argument("--time-limit", default="1800", metavar="S", help="seconds for each formula")
    options = parser.parse_args()
    rows = read_record(options.record)
    done, status = {row["id"] for row in rows}, 0
    for formula in attainers(options.summary):
        if formula["id"] in done or formula["n"] > MOST_VARIABLES:
            continue
        before = cpu_seconds_of_children()
        answer = subprocess.run([os.environ.get("HITCAT", ROOT / "hitcat"), "certify", formula["id"], "--jobs", "1",
                                 "--hardness", str(formula["hardness"]), "--time-limit", options.time_limit])
        if answer.returncode == UNDECIDED:
            status = UNDECIDED
        elif answer.returncode:
            return 1
        else:
            rows.append({**formula, "cpu_seconds": f"{cpu_seconds_of_children() - before:.2f}"})
            write_record(options.record, rows)
    return status


if __name__ == "__main__":
    sys.exit(main())
