#!/usr/bin/env python3
"""Breaks each rule of the `search` engine slightly, one at a time, and prints the test that notices.

Each fault goes into a copy of its folder. The broken file is compiled without assertions, so that only
a wrong answer can give it away, and linked ahead of the check build's library. Arguments choose the
faults whose rule contains one of them. Exits with 1 if a fault goes unnoticed.
"""
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "out/check"
LIBRARIES = ["-lcmocka", "-lnauty", "-lcadical", "-llmdb", "-lzstd", "-ljansson", "-lz", "-lnettle", "-lsqlite3",
             "-lstdc++", "-lm", "-ldl", "-pthread"]


class Fault(NamedTuple):
    rule: str
    what: str
    file: str
    right: str
    wrong: str


class Target(NamedTuple):
    folder: str
    suite: str
    faults: list[Fault]


LEMMA_FAULTS = [
    Fault("subclause rule", "a lemma must be cheaper by two", "tables.h",
          "return lanes_less(cells, least);", "return lanes_less(lanes_add(cells, lanes_all(1)), least);"),
    Fault("subclause rule", "a lemma must have two resolvents", "tables.h",
          "cells = lanes_less(lanes_all(1),", "cells = lanes_less(lanes_all(2),"),
    Fault("sleep rule", "a cube wakes only if cheaper by two", "tables.h",
          "|= lanes_less(cells, old)", "|= lanes_less(lanes_add(cells, lanes_all(1)), old)"),
    Fault("sleep rule", "the next cube falls asleep too", "rules.h", "bits_below(cell + 1)", "bits_below(cell + 2)"),
    Fault("two-uses rule", "a lemma is owed three uses", "rules.h", "USES_OF_A_LEMMA = 2", "USES_OF_A_LEMMA = 3"),
    Fault("two-uses rule", "a tree never pays a lemma's last use", "rules.h",
          "if (owed[depth])", "if (owed[depth] > 1)"),
    Fault("containment rule", "it covers lemmas that are paid", "rules.h",
          "at->owed[j] && clause_subsumes", "clause_subsumes"),
    Fault("containment rule", "meeting counts as containing", "rules.h",
          "&& clause_subsumes(at->lemma,", "&& !clause_clash(at->lemma,"),
    Fault("symmetry rule", "a symmetry need not fix the lemmas", "rules.h",
          "if (clause_equal(image, child->lemma))", "if (clause_size(image))"),
    Fault("symmetry rule", "the last variable is not compared", "symmetry.c",
          "if (!made)", "if (!made && v < w->n - 1)"),
    Fault("counting bound", "a second lemma must leave slack", "rules.h",
          "if (slack < 0)", "if (slack < (depth > 1))"),
    Fault("counting bound", "a tree never pays a spare axiom", "rules.h",
          "still_spare(s, before->spare, at->lemma);", "before->spare;"),
    Fault("floor bound", "the floor is one higher", "search.c", "smaller(floor + 1, tree)", "smaller(floor + 2, tree)"),
    Fault("gap bound", "a lemma owed one use covers nothing", "bounds.h", "if (at->owed[j])", "if (at->owed[j] > 1)"),
    Fault("gap bound", "a gap costs two", "rules.h",
          "last_step_fits(r, n, slack - 1)", "last_step_fits(r, n, slack - 2)"),
    Fault("last-step bound", "slack 1 pays for no second use", "bounds.h",
          "count_bits(astride) == 1 ||", "count_bits(astride) > 1 &&"),
    Fault("last-step bound", "slack 1 pays for no lemma", "bounds.h", " || fits_one_lemma(r, n, astride)", ""),
    Fault("last-step bound", "every region counts as a cube", "bounds.h", "r->solid & r->needed", "r->needed"),
    Fault("knot bound", "every region counts as even", "knots.h",
          "cut = knot & r->even[v]", "cut = knot & r->astride[v]"),
    Fault("knot bound", "a knot in a half always takes a second entry", "knots.h",
          "pieces)) ? 1 : 2", "pieces)) ? 2 : 2"),
    Fault("knot bound", "a half gets one merge less", "knots.h", "merges - neg_entries", "merges - neg_entries - 1"),
    Fault("knot bound", "a basic walk has no doubtful uses", "basic.h", "return doubtful;", "return 0;"),
    Fault("candidate filter", "two uses take nine leaves", "tables.h",
          "LEAVES_FOR_TWO_USES = 6", "LEAVES_FOR_TWO_USES = 9"),
    Fault("candidate filter", "uneven regions bar literals", "bounds.h", "astride & r->even[v]);", "astride);"),
    Fault("regions", "losing a corner keeps a region even", "regions.h",
          "evens & ~((positive | negative) & cut)", "evens & ~((positive | negative) & halved)"),
    Fault("threads", "a claim takes the next branch too", "round.c",
          "&claimed, s->branch))", "&claimed, s->branch + 1))"),
]

AXIOM_FAULTS = [
    Fault("reduction", "equal clauses both go", "subformula.c", "(k < i || !clause", "(k != i || !clause"),
    Fault("reduction", "the first variable counts as pure", "subformula.c",
          "clause_variables(f->clauses[i]) & pure", "clause_variables(f->clauses[i]) & (pure | (pure != 0))"),
    Fault("trials", "each odd length is skipped", "shortest.c", "% 2 && outcome == TRIAL_NO_SETS", "% 2"),
    Fault("trials", "the last trial is left out", "shortest.c", "if (v->lower % 2 &&",
          "if (v->lower == tree_length - 1) continue; if (v->lower % 2 &&"),
    Fault("trials", "the first pass is left out", "trial.c", "if (most_in_first > 0)", "if (0)"),
    Fault("trials", "a size falls between the passes", "trial.c",
          "most_in_first + 1, most, threads", "most_in_first + 2, most, threads"),
    Fault("size rule", "an even length allows one clause less", "trial.c",
          "most = v->lower / 2", "most = (v->lower - 1) / 2"),
    Fault("pure literals", "a set must have every variable", "trial.c",
          "return positive != negative;", "return positive != negative || positive != bits_below(f->n);"),
    Fault("isomorphic sets", "only the first clause is compared", "seen.c",
          "b->clauses, a->bytes)", "b->clauses, sizeof(clause))"),
    Fault("isomorphic sets", "a later share turns an earlier one away", "seen.c",
          "old && (*old)->place <= form->place", "old"),
    Fault("correction sets", "one that meets a kept one is ignored", "corrections.c",
          "outside |= correction_at(c, k)[w] & ~set[w];", "outside |= !(correction_at(c, k)[w] & set[w]);"),
    Fault("branching", "disallowed clauses stay so afterwards", "subsets.c",
          "memcpy(s->allowed, allowed_before, s->words * sizeof *s->allowed);", ""),
    Fault("branching", "spare clauses leave one place empty", "subsets.c",
          "i < m && s->chosen.count < s->most", "i < m && s->chosen.count < s->most - 1"),
    Fault("packing bound", "the room must not be filled", "subsets.c", "|| room < 0", "|| room <= 0"),
    Fault("efficiency bound", "the room must not be filled", "subsets.c", "return room >= 0;", "return room > 0;"),
    Fault("efficiency bound", "a charge is rounded up", "subsets.c",
          "WHOLE_CLAUSE / greatest", "WHOLE_CLAUSE / greatest + 1"),
]

TARGETS = [Target("hardness/search", "tests/hardness/test_lemmas", LEMMA_FAULTS),
           Target("hardness/axioms", "tests/hardness/test_axioms", AXIOM_FAULTS)]


def kernel() -> tuple[str, list[str]]:
    """The file that holds the walk, and its flags. The suite is made to use that one."""
    cpu = Path("/proc/cpuinfo").read_text()
    if " avx2" in cpu and " bmi2" in cpu:
        return "avx2", ["-mavx2", "-mbmi", "-mbmi2", "-mpopcnt"]
    return "scalar", []


def broken_text(target: Target, fault: Fault) -> str:
    text = (ROOT / target.folder / fault.file).read_text()
    if text.count(fault.right) != 1:
        raise ValueError(f"{target.folder}/{fault.file} must hold `{fault.right}` exactly once")
    return text.replace(fault.right, fault.wrong)


def first_failure(target: Target, fault: Fault | None, scratch: Path) -> str | None:
    for copied in TARGETS:
        shutil.copytree(ROOT / copied.folder, scratch / copied.folder, dirs_exist_ok=True)
    simd, flags = kernel()
    source = scratch / f"hardness/search/search_{simd}.c"
    if fault:
        path = scratch / target.folder / fault.file
        path.write_text(broken_text(target, fault))
        source = path if path.suffix == ".c" else source
    program = scratch / "suite"
    compiler = shlex.split(os.environ.get("CC", "cc"))
    subprocess.run([*compiler, "-std=c11", "-O1", "-D_GNU_SOURCE", "-DNDEBUG", "-w", *flags,
                    f"-I{scratch}", f"-I{ROOT}", source, BUILD / f"obj/{target.suite}.o", BUILD / "libsupport.a",
                    BUILD / "libcore.a", *LIBRARIES, "-o", program], check=True)
    settings = {**os.environ, "HITCAT_SIMD": simd, "CMOCKA_TEST_ABORT": "1"}
    settings.pop("HITCAT_TEST_LONG", None)
    result = subprocess.run([program], cwd=ROOT / "tests/support", env=settings, capture_output=True, text=True,
                            check=False)
    return re.findall(r"RUN +\] (\w+)", result.stdout)[-1] if result.returncode else None


def main() -> int:
    subprocess.run(["scons", "-s", "-C", ROOT, "variant=check", "tests"], check=True)
    chosen = [(target, fault) for target in TARGETS for fault in target.faults
              if not sys.argv[1:] or any(word in fault.rule for word in sys.argv[1:])]
    unnoticed = 0
    with tempfile.TemporaryDirectory(prefix="hitcat-mutants-") as scratch:
        for target in TARGETS:
            if failure := first_failure(target, None, Path(scratch)):
                sys.exit(f"{failure} fails without any fault")
        print("| rule | fault | first test to fail |\n| --- | --- | --- |")
        for target, fault in chosen:
            failure = first_failure(target, fault, Path(scratch))
            unnoticed += not failure
            print(f"| {fault.rule} | {fault.what} | {(failure or '**none**').replace('_', ' ')} |", flush=True)
    print(f"\n{len(chosen) - unnoticed} of {len(chosen)} faults were noticed")
    return 1 if unnoticed else 0


if __name__ == "__main__":
    sys.exit(main())
