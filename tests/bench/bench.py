"""Measures the program and prints Markdown tables. It reports, and never fails on a figure."""
import argparse
import importlib
import os
import shutil
import statistics
import tempfile
from pathlib import Path

from measure import measure, milliseconds

ROOT = Path(__file__).resolve().parents[2]
LAUNCHER, PROGRAM = ROOT / "hitcat", ROOT / "out/release/hitcat"
ENGINES = ROOT / "out/release/tests/bench/engines"
EXAMPLES, SAMPLE = ROOT / "tests/data/examples", ROOT.parent / "shared/data/rsmu-sample.tsv"
CORES = sorted(os.sched_getaffinity(0))[:2]


def hitcat(db, words, *more, cores=CORES, **options):
    os.sched_setaffinity(0, cores)
    return measure(PROGRAM, "--db", db, *words.split(), *more, **options)


def heading(title, *columns):
    print(f"\n### {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def formulas(db):
    return int(hitcat(db, "query --class mu --count --no-compute").output)


def level(db, flags):
    costs = hitcat(db, f"build {flags}"), hitcat(db, "hardness")
    count = formulas(db)
    row(f"`{flags}`", f"{count:,}", *(f"{cost.wall:.1f} / {cost.cpu:.1f}" for cost in costs),
        f"{max(cost.heap_mb for cost in costs):.0f}", f"{Path(db, 'data.mdb').stat().st_size / count:.0f}")


def levels(large):
    heading("Levels, each into an empty catalog", "build flags", "formulas", "build, wall / CPU s",
            "hardness, wall / CPU s", "peak heap, MB", "bytes per formula")
    wanted = {"small": "--class iuh --m 1..14", "iuh15": "--class iuh --m 15", "ruh12": "--m 12", "ruh13": "--m 13"}
    if large:
        wanted.update(iuh16="--class iuh --m 16", iuh18="--class iuh --m 18 --shard 0/199")
    for db, flags in wanted.items():
        level(db, flags)


def both_stages(flags, **options):
    shutil.rmtree("scratch", ignore_errors=True)
    return hitcat("scratch", f"build {flags}", **options), hitcat("scratch", "hardness", **options)


def scaling():
    heading("Cores and vector code", "work", "two cores over one", "portable over scalar", "AVX2 over scalar",
            "widest over scalar")
    for name, flags in ("iuh m = 15", "--class iuh --m 15"), ("ruh m = 13", "--m 13"):
        # In turns and on each core, so that a slow minute or a slow core does not fall on one side.
        turns = [(both_stages(flags, cores=[core]), both_stages(flags)) for core in 2 * CORES]
        scalar, portable, avx2 = (both_stages(flags, environment={"HITCAT_SIMD": simd})
                                  for simd in ("scalar", "portable", "avx2"))
        for k, stage in enumerate(["build", "hardness"]):
            widest = statistics.median(two[k].cpu for _, two in turns)
            ratio = sum(one[k].wall for one, _ in turns) / sum(two[k].wall for _, two in turns)
            row(f"{stage}, {name}", f"{ratio:.2f}", f"{scalar[k].cpu / portable[k].cpu:.1f}",
                f"{scalar[k].cpu / avx2[k].cpu:.1f}", f"{scalar[k].cpu / widest:.1f}")


def seconds_of(words):
    return float(measure(ENGINES, *words.split()).output.split()[0])


def algorithms():
    heading("Against the paper's methods, without the store", "work", "hitcat", "paper's method", "ratio")
    rows, cells = seconds_of("rows 12"), {n: seconds_of(f"columns {n} 12") for n in (5, 6, 7)}
    for name, fast, slow in [("generate iuh m = 12: all n, against the cell n = 6", rows, cells[6]),
                             ("the same, against the cells n = 5 to 7", rows, sum(cells.values())),
                             ("solve all iuh with m = 10", seconds_of("search 10"), seconds_of("sat 10"))]:
        row(name, f"{1000 * fast:.3g} ms", f"{slow:.1f} s", f"{slow / fast:,.0f}")


def answers():
    dbs = "ruh12", "ruh13"
    heading("Queries, dump and load", "", *(f"{formulas(db):,} formulas" for db in dbs))
    for words in ["query --hardest", "query --count", "table", "query --aut 24.. --count",
                  "query --aut 2 --sort -tree --limit 10", "query --format ids"]:
        row(f"`{words}`", *(milliseconds(PROGRAM, "--db", db, *words.split(), "--m", db[3:]) for db in dbs))
    for name, costs in [("dump", [hitcat(db, f"dump {db}-dump") for db in dbs]),
                        ("load", [hitcat(f"{db}-loaded", f"load {db}-dump") for db in dbs])]:
        row(f"`{name}`: formulas a second", *(f"{formulas(db) / c.wall:,.0f}" for db, c in zip(dbs, costs)))
        row(f"`{name}`: CPU s, peak heap", *(f"{c.cpu:.1f}, {c.heap_mb:.0f} MB" for c in costs))
    row("dump bytes per formula",
        *(f"{sum(f.stat().st_size for f in Path(f'{db}-dump').iterdir()) / formulas(db):.1f}" for db in dbs))


def single_runs():
    heading("Single runs", "work", "figure")
    row("`./hitcat query --m 11 --hardest`, empty catalog",
        f"{measure(LAUNCHER, *'--db first query --m 11 --hardest'.split()).wall:.2f} s")
    row("the same again", milliseconds(LAUNCHER, *"--db first query --m 11 --hardest".split()))
    for name, program in ("hitcat", PROGRAM), ("./hitcat", LAUNCHER):
        row(f"`{name} solve f-4-8-52.cnf`", milliseconds(program, "solve", EXAMPLES / "f-4-8-52.cnf"))
    for name in "f-4-8-52.cnf", "selected-m10.cnf":
        row(f"`solve --engine sat {name}`", f"{hitcat('none', 'solve --engine sat', EXAMPLES / name).wall:.2f} s")
    if SAMPLE.exists():
        rows = SAMPLE.read_text().splitlines()[1:]
        Path("sample").mkdir()
        for line in rows:
            Path("sample", line.split("\t")[0]).write_text(line.split("\t")[-1])
        seconds = hitcat("imported", "import sample").wall + hitcat("imported", "hardness").wall
        row(f"import and solve {len(rows):,} files of saturated formulas", f"{seconds:.2f} s")

    def cpu(db, flag):
        return sum(hitcat(db, f"{words} --jobs 1").cpu
                   for words in (f"build --class iuh --m 14 {flag}", "hardness", f"dump {db}-dump"))

    turns = [(cpu(f"whole{t}", ""), [cpu(f"shard{t}-{i}", f"--shard {i}/16") for i in range(16)]) for t in range(5)]
    row("16 shards of iuh m = 14 (build, hardness, dump): total CPU over one run's",
        f"{statistics.median(sum(shards) / whole for whole, shards in turns):.2f}")
    row("the slowest of those shards over their mean",
        f"{statistics.median(max(shards) / statistics.mean(shards) for _, shards in turns):.2f}")


def catalog(large):
    levels(large)
    answers()
    single_runs()


def main():
    own = {"catalog": catalog, "scaling": lambda large: scaling(), "algorithms": lambda large: algorithms()}
    modules = [path.stem.removeprefix("bench_") for path in sorted(Path(__file__).parent.glob("bench_*.py"))]
    parser = argparse.ArgumentParser(prog="tests/bench/run")
    parser.add_argument("parts", nargs="*", help=f"some of {', '.join([*own, *modules])}; by default all")
    parser.add_argument("--large", action="store_true", help="add the larger levels")
    options = parser.parse_args()
    for name in set(options.parts) - {*own, *modules}:
        parser.error(f"there is no part {name}")
    print(measure(LAUNCHER, "--version").output.splitlines()[-1])
    for name in options.parts or [*own, *modules]:
        with tempfile.TemporaryDirectory(prefix="hitcat-bench-") as folder:
            os.chdir(folder)
            os.sched_setaffinity(0, CORES)
            if name in own:
                own[name](options.large)
            else:
                importlib.import_module(f"bench_{name}").run(Path(folder), options.large)


if __name__ == "__main__":
    main()
