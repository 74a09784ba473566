"""Short refutations of formulas past the exact engines, against those of plain CaDiCaL runs."""
import csv
import itertools
import json
import os
import random
import statistics
import subprocess
from pathlib import Path

from bench_any import PROGRAM, ROOT, WRITER, heading, row

MIDSIZE = ROOT.parent / "shared/data/midsize"
SECONDS = 10
SOLVER_RUNS = 20


def renamed(clauses, chance):
    variables = sorted({abs(x) for clause in clauses for x in clause})
    image = dict(zip(variables, (v * chance.choice((1, -1)) for v in chance.sample(variables, len(variables)))))
    return [[image[x] if x > 0 else -image[-x] for x in clause] for clause in chance.sample(clauses, len(clauses))]


def written(clauses):
    path = Path("formula.cnf")
    path.write_text(WRITER["dimacs"](clauses))
    return path


def shortened(path):
    """The upper bound, and the peak memory in MB."""
    with subprocess.Popen([PROGRAM, "solve", path, "--jobs", "1", "--time-limit", str(SECONDS), "--format", "jsonl"],
                          stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as child:
        answer = json.loads(child.stdout.read())
        return answer["upper"], os.wait4(child.pid, 0)[2].ru_maxrss // 1000


def solver_length(clauses):
    """Of CaDiCaL's proof as resolution steps; None if the formula is satisfiable."""
    if subprocess.run(["cadical", "-q", written(clauses), "proof"], stdout=subprocess.DEVNULL).returncode != 20:
        return None
    report = subprocess.run([PROGRAM, "check", "formula.cnf", "proof"], capture_output=True, text=True, check=True)
    return int(report.stdout.split()[-1])


def compare(title, cases):
    """A case is a name, a file's clauses, the solver's median and the length to beat."""
    heading(f"{title}: {SECONDS} s on one thread", "formula", "CaDiCaL's median", "best known", "hitcat", "ratio",
            "peak MB")
    ratios = []
    for name, clauses, median, best in cases:
        length, memory = shortened(written(clauses))
        ratios.append(length / best)
        row(name, median, best, length, f"{ratios[-1]:.2f}", memory)
    row("geometric mean", "", "", "", f"{statistics.geometric_mean(ratios):.2f}", "")


def given_cases(change):
    with open(MIDSIZE / "lengths.tsv") as table:
        for known in csv.DictReader(table, delimiter="\t"):
            lines = (MIDSIZE / known["file"]).read_text().splitlines()
            clauses = [[int(x) for x in line.split()[:-1]] for line in lines if line[0] not in "cp"]
            best = min(int(known[column]) for column in ("solver_best", "released_upper") if known[column])
            yield known["file"], change(clauses), known["solver_median"], best


def random_3cnf(n, chance):
    return [[v * chance.choice((1, -1)) for v in chance.sample(range(1, n + 1), 3)] for _ in range(9 * n // 2)]


def cubic_tseitin(vertices, chance):
    """On a cycle with a random matching."""
    ends = chance.sample(range(vertices), vertices)
    return WRITER["tseitin"]([(v, (v + 1) % vertices) for v in range(vertices)] + list(zip(ends[::2], ends[1::2])))


def colouring(vertices, chance):
    edges = chance.sample(list(itertools.combinations(range(vertices), 2)), 5 * vertices // 2)
    return ([[3 * v + 1, 3 * v + 2, 3 * v + 3] for v in range(vertices)]
            + [[-3 * u - c, -3 * v - c] for u, v in edges for c in (1, 2, 3)])


def fresh_cases(chance):
    for make, size in [(random_3cnf, 30), (random_3cnf, 45), (random_3cnf, 60), (cubic_tseitin, 14),
                       (cubic_tseitin, 24), (colouring, 14), (colouring, 20)]:
        while not solver_length(clauses := make(size, chance)):
            continue
        lengths = [solver_length(renamed(clauses, chance)) for _ in range(SOLVER_RUNS)]
        yield f"{make.__name__} {size}", clauses, statistics.median_low(lengths), min(lengths)


def run(scratch, large):
    chance = random.Random(1)
    if MIDSIZE.is_dir():
        compare("Midsize formulas", given_cases(lambda clauses: clauses))
    if MIDSIZE.is_dir() and large:
        compare("The same, renamed and shuffled", given_cases(lambda clauses: renamed(clauses, chance)))
    compare(f"Other seeds, against {SOLVER_RUNS} renamings", fresh_cases(chance))
