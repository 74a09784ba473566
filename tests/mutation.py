"""Puts faults into the code, one at a time, and prints the test that notices. The mutate_*.py scripts list the faults.

Each fault goes into a copy of its folder. The broken file is compiled without assertions, so that only
a wrong answer can give it away, and linked ahead of the check build's library. A script's arguments choose the
faults whose rule contains one of them. It exits with 1 if a fault goes unnoticed.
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
    includer: str  # the file to compile for a fault in a header; {simd} stands for the instruction set


def instructions() -> tuple[str, list[str]]:
    """The instruction set whose code is broken, and its flags. The suite is made to use that one."""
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
    simd, flags = instructions()
    source = scratch / target.includer.format(simd=simd)
    for folder in {target.folder, os.path.dirname(target.includer)}:
        shutil.copytree(ROOT / folder, scratch / folder, dirs_exist_ok=True)
    if fault:
        path = scratch / target.folder / fault.file
        path.write_text(broken_text(target, fault))
        source = path if path.suffix == ".c" else source
    program = scratch / "suite"
    compiler = shlex.split(os.environ.get("CC", "cc"))
    subprocess.run([*compiler, "-std=c11", "-O1", "-D_GNU_SOURCE", "-DNDEBUG", "-w", "-Wno-psabi", *flags,
                    f"-I{scratch}", f"-I{ROOT}", source, BUILD / f"obj/{target.suite}.o", BUILD / "libsupport.a",
                    BUILD / "libcore.a", *LIBRARIES, "-o", program], check=True)
    settings = {**os.environ, "HITCAT_SIMD": simd, "CMOCKA_TEST_ABORT": "1"}
    settings.pop("HITCAT_TEST_LONG", None)
    result = subprocess.run([program], cwd=ROOT / "tests/support", env=settings, capture_output=True, text=True,
                            check=False)
    return re.findall(r"RUN +\] (\w+)", result.stdout)[-1] if result.returncode else None


def main(targets: list[Target]) -> int:
    subprocess.run(["scons", "-s", "-C", ROOT, "variant=check", "tests"], check=True)
    tried = unnoticed = 0
    print("| rule | fault | first test to fail |\n| --- | --- | --- |")
    for target in targets:
        faults = [fault for fault in target.faults
                  if not sys.argv[1:] or any(word in fault.rule for word in sys.argv[1:])]
        with tempfile.TemporaryDirectory(prefix="hitcat-mutants-") as scratch:
            if faults and (failure := first_failure(target, None, Path(scratch))):
                sys.exit(f"{failure} fails without any fault")
            for fault in faults:
                failure = first_failure(target, fault, Path(scratch))
                tried += 1
                unnoticed += not failure
                print(f"| {fault.rule} | {fault.what} | {(failure or '**none**').replace('_', ' ')} |", flush=True)
    print(f"\n{tried - unnoticed} of {tried} faults were noticed")
    return 1 if unnoticed else 0
