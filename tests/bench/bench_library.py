"""The Python package on the release's library: formulas solved a second, and rows read a second."""
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Callable, Iterable

from measure import anonymous_kilobytes, measure

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "out/release"
RUNS = 3


def report(name: str, items: Callable[[], Iterable[object]], runs: int = RUNS) -> None:
    """The best of some runs by CPU time, and how much the heap grew in any of them."""
    before = peak = anonymous_kilobytes(os.getpid())
    seconds, count = [], 0
    for _ in range(runs):
        began = time.process_time()
        for count, _item in enumerate(items(), 1):
            if count % 20000 == 0:
                peak = max(peak, anonymous_kilobytes(os.getpid()))
        seconds.append(time.process_time() - began)
    print(f"| {name} | {count:,} | {count / min(seconds):,.0f} | {(peak - before) / 1000:.1f} |", flush=True)


def run(scratch: Path, large: bool) -> None:
    subprocess.run(["scons", "-s", "-C", ROOT, "library"], check=True)
    os.environ["HITCAT_LIBRARY"] = str(BUILD / "libhitcat.so.1")
    sys.path.insert(0, str(ROOT / "api/python"))
    import hitcat

    folder, m = scratch / "python", 12
    for command in "build", "hardness":
        measure(BUILD / "hitcat", "--db", folder, command, "--class", "ruh", "--m", f"10,{m}")
    print(f"\n### From Python {sys.version.split()[0]}, on one thread\n")
    print("| job | items | per CPU second | heap growth, MB |\n| --- | --- | --- | --- |")
    with hitcat.Catalog(folder, compute=False) as catalog:
        formulas = [f.clauses for f in catalog.query(m=10)] * 10
        report("`Formula(clauses).hardness()`, all of `ruh` 10, ten times",
               lambda: (hitcat.Formula(clauses).hardness() for clauses in formulas))
        report(f"`rows()` of `ruh` {m}, the 13 usual fields", lambda: catalog.query(m=m).rows())
        report("the same as formulas", lambda: catalog.query(m=m))
        report("the same with the field `clauses` alone", lambda: catalog.query(m=m, fields="clauses").rows())
    with hitcat.Catalog(folder) as catalog:
        for source, keywords in [(f"`ruh` {m}, stored", dict(m=m, limit=1000)),
                                 ("`iuh` 16, published", dict(cls="iuh", m=16, n=8, hardest=True))]:
            formulas = list(catalog.query(**keywords))
            report(f"`refutation()` on {source}", lambda: (f.refutation() for f in formulas))
            report("the same, computed anew", lambda: (f.refutation(engine="search") for f in formulas))
        rows = 10_000_000 if large else 1_000_000
        join = f"select a.id, b.aut from formulas a cross join formulas b limit {rows}"
        report("`rows()` of an SQL join", lambda: catalog.sql(join, m=m).rows(), runs=1)
