"""Builds hitcat into out/. `scons -h` lists the targets and settings."""
import os
import sys
from pathlib import Path

from SCons.Script import (ARGUMENTS, COMMAND_LINE_TARGETS, DefaultEnvironment, Help, SConsignFile,
                          SetOption)

sys.dont_write_bytecode = True

import packaging_rules  # noqa: E402
import toolchain  # noqa: E402

Help("""\
Targets:
  (default)  the program, out/VARIANT/hitcat
  library    the shared library, out/VARIANT/libhitcat.so.1, and the program; Python needs both
  tests      the cmocka suites and the benchmark's helper
  fuzzers    the libFuzzer harnesses (needs variant=fuzz)
  compiledb  out/VARIANT/compile_commands.json
  install    the program, library, published summary and manual, under DESTDIR and PREFIX
  deb        a Debian package, in out/
  install-checker, deb-checker
             the same for hitcat-checker, which `certify` runs (needs Coq and OCaml)
  citation   CITATION.cff, with the version of api/hitcat.h
Settings:
  variant=release|check|asan|tsan|fuzz   strict=1 (warnings are errors)   out=DIR
  PREFIX, DESTDIR, CC, CFLAGS, CPPFLAGS, LDFLAGS: as settings or from the environment
  LIBDIR     the library's folder within PREFIX, such as lib64; lib by default
""")


def setting(name: str, default: str = "") -> str:
    return str(ARGUMENTS.get(name, os.environ.get(name, default)))


variant = ARGUMENTS.get("variant", "release")
out = os.path.abspath(ARGUMENTS.get("out", "out"))
folder = os.path.join(out, variant)
os.makedirs(folder, exist_ok=True)
packaging_rules.link_summary(Path(folder))
SConsignFile(os.path.join(folder, ".sconsign"))
SetOption("num_jobs", len(os.sched_getaffinity(0)))
DefaultEnvironment(tools=[])

env = toolchain.environment(variant, ARGUMENTS.get("strict") == "1", setting)
env.VariantDir(os.path.join(folder, "obj"), ".", duplicate=False)


def compiled(*patterns: str) -> list[object]:
    return toolchain.compile_sources(env, os.path.join(folder, "obj"), patterns)


def compiled_shareable(*patterns: str) -> list[object]:
    return toolchain.compile_sources(env, os.path.join(folder, "obj"), patterns, toolchain.SHAREABLE)


core = env.StaticLibrary(
    os.path.join(folder, "core"),
    compiled_shareable("catalog/**/*.c", "build/**/*.c", "hardness/**/*.c", "query/**/*.c",
                       "dumps/**/*.c", "api/*.c", "api/formulas/*.c", "api/questions/*.c",
                       "api/generate/*.c", "api/upkeep/*.c", "api/certify/*.c"))
program = env.Program(os.path.join(folder, "hitcat"), compiled("cli/**/*.c") + core)
env.Default(program)

public_calls = compiled_shareable("api/library/*.c")
library = toolchain.link_shared(env, folder, public_calls + core)
env.Alias("library", library + program)

if {"tests", "fuzzers", "compiledb"} & set(COMMAND_LINE_TARGETS):
    support = env.StaticLibrary(os.path.join(folder, "support"),
                                compiled("tests/support/*.c", "tests/reference/*.c"))
    for source in toolchain.sources(["tests/**/test_*.c", "tests/bench/*.c", "tests/tools/*.c",
                                     "tests/fuzz/*.c"]):
        fuzzer = source.startswith("tests/fuzz/")
        tested = public_calls + core if source.startswith("tests/api/") else core
        env.Alias("fuzzers" if fuzzer else "tests", env.Program(
            os.path.join(folder, source[:-2]), compiled(source) + support + tested,
            LIBS=env["LIBS"] + ["cmocka"],
            LINKFLAGS=env["LINKFLAGS"] + (["-fsanitize=fuzzer"] if fuzzer else [])))
    env.Alias("tests", program + library)
    env.Alias("compiledb", env.CompilationDatabase(os.path.join(folder, "compile_commands.json")))

env.AlwaysBuild(env.Alias("citation", [], packaging_rules.write_citation))

if {"install", "deb", "install-checker", "deb-checker"} & set(COMMAND_LINE_TARGETS):
    packaging_rules.declare(env, packaging_rules.Built(program[0], library[0]), out,
                            setting("DESTDIR"), setting("PREFIX", "/usr/local"), ARGUMENTS.get("LIBDIR", "lib"))
