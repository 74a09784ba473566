"""Building and solving saturated formulas, each row into an empty catalog."""
import shutil
from pathlib import Path

from measure import measure

PROGRAM = Path(__file__).resolve().parents[2] / "out/release/hitcat"

# The flags of `build`, the instructions to use, and the CPU seconds that building should stay under.
USUAL = [("--class smu --m 1..10", "best", 5), ("--class smu --m 1..10", "scalar", None)]
LARGE = [("--class rsmu --m 11 --n 7", "best", 64), ("--class rsmu --m 11 --n 7", "avx2", None),
         ("--class rsmu --m 11 --n 7", "scalar", None), ("--class rsmu --m 11 --n 8", "best", 720),
         ("--class smu --m 11", "best", None)]


def run(scratch: Path, large: bool) -> None:
    print("\n### Saturated formulas\n")
    print("| build flags | instructions | formulas | build, CPU s | aim | hardness, CPU s | peak heap, MB |")
    print("| --- | --- | --- | --- | --- | --- | --- |")
    db = scratch / "saturated"
    for flags, instructions, aim in USUAL + (LARGE if large else []):
        environment = {} if instructions == "best" else {"HITCAT_SIMD": instructions}
        build, solve = (measure(PROGRAM, "--db", db, *words.split(), environment=environment)
                        for words in (f"build {flags}", "hardness"))
        count = int(measure(PROGRAM, "--db", db, "query", "--class", "mu", "--count", "--no-compute").output)
        print(f"| `{flags}` | {instructions} | {count:,} | {build.cpu:.1f} | {aim or ''} | {solve.cpu:.1f} |"
              f" {max(build.heap_mb, solve.heap_mb):.0f} |", flush=True)
        shutil.rmtree(db)
