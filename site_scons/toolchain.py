"""Compiler flags, libraries and the compilation of sources."""
import glob
import os
import shlex
import subprocess
from typing import Any, Callable, Iterable

from SCons.Script import Environment, Exit

PKG_CONFIG_LIBRARIES = ["lmdb", "libzstd", "nauty", "jansson", "zlib", "nettle", "sqlite3"]

WARNINGS = ["-Wall", "-Wextra", "-Wpedantic", "-Wshadow", "-Wconversion", "-Wstrict-prototypes",
            "-Wmissing-prototypes", "-Wvla", "-Wundef", "-Wformat-security", "-Wno-psabi"]

SANITIZERS: dict[str, list[str]] = {
    "release": [],
    "check": [],
    "asan": ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"],
    "tsan": ["-fsanitize=thread"],
    "fuzz": ["-fsanitize=address,undefined,fuzzer-no-link", "-fno-sanitize-recover=all"],
}

# On x86-64, only files with these endings get more than the baseline instructions; machine_simd() must
# test for the same features before their code is chosen.
AVX2 = ["-mavx2", "-mbmi", "-mbmi2", "-mpopcnt"]
VECTOR_FLAGS = {
    "_portable.c": ["-msse4.2", "-mpopcnt"],
    "_avx2.c": AVX2,
    "_avx512.c": AVX2 + ["-mavx512f", "-mavx512bw", "-mavx512vl", "-mavx512vbmi",
                         "-mavx512vbmi2"],
}
X86_64_ENDINGS = ("_avx2.c", "_avx512.c")
HOT_ENDINGS = ("_scalar.c", *VECTOR_FLAGS)

# One set of objects serves the program and the shared library. No function of ours can be replaced
# from outside, so they are inlined as ever; linking the program removes the other indirections.
SHAREABLE = ["-fPIC", "-fno-semantic-interposition"]

# The files that a source takes in with .incbin, which SCons's scanner does not see.
EMBEDDED = {"query/render/page.c": ["query/render/page/*", "certify/records/*"]}

# The number changes only if a program that was linked against an older one would break.
SONAME = "libhitcat.so.1"
EXPORTS = "api/library/exports.map"


def output_of(*command: str) -> str:
    result = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
    if result.returncode:
        print(f"{shlex.join(command)} failed", flush=True)
        subprocess.run(["sh", "site_scons/packages.sh", "--list", "build"], check=False)
        Exit(1)
    return result.stdout


def environment(variant: str, strict: bool, setting: Callable[[str, str], str]) -> Any:
    if variant not in SANITIZERS:
        print(f"unknown variant {variant}: choose from {', '.join(SANITIZERS)}")
        Exit(2)
    env = Environment(ENV=os.environ, tools=["gcc", "gnulink", "ar", "compilation_db"])
    env.Replace(CC=setting("CC", "clang" if variant == "fuzz" else "cc"))
    sanitizers = SANITIZERS[variant]
    # The libraries' headers are not ours to warn about.
    includes = output_of("pkg-config", "--cflags", "libarchive", *PKG_CONFIG_LIBRARIES)
    includes = includes.replace("-I/", "-isystem/")
    flags = ["-std=c11", "-O2", "-pthread"] + WARNINGS + shlex.split(includes) + sanitizers
    flags += (["-g"] if sanitizers else []) + (["-Werror"] if strict else [])
    defines = ["_GNU_SOURCE", "_FILE_OFFSET_BITS=64"] + (["SANITIZED"] if sanitizers else [])
    # Every variant but the release checks its assertions.
    defines += ["NDEBUG"] if variant == "release" else []
    env.Append(
        CPPPATH=["#"],
        CPPDEFINES=defines,
        CFLAGS=flags + shlex.split(setting("CPPFLAGS", "") + " " + setting("CFLAGS", "")),
        LINKFLAGS=["-pthread"] + sanitizers + shlex.split(setting("LDFLAGS", "")))
    env.MergeFlags(output_of("pkg-config", "--libs", *PKG_CONFIG_LIBRARIES))
    compiler = shlex.split(env["CC"])
    # Only CaDiCaL needs the C++ library, and loading the shared one is a fifth of a short run.
    archive = output_of(*compiler, "-print-file-name=libstdc++.a").strip()
    static = not sanitizers and os.path.isabs(archive)
    env.Append(LIBS=["cadical", env.File(archive) if static else "stdc++", "m", "dl"],
               LINKFLAGS=["-static-libgcc"] if static else [])
    env["X86_64"] = output_of(*compiler, "-dumpmachine").startswith("x86_64")
    return env


def sources(patterns: Iterable[str]) -> list[str]:
    return sorted(name for pattern in patterns for name in glob.glob(pattern, recursive=True))


def compile_sources(env: Any, folder: str, patterns: Iterable[str],
                    flags: Iterable[str] = ()) -> list[object]:
    objects: list[object] = []
    for source in sources(patterns):
        vector = [flag for end, flags in VECTOR_FLAGS.items() if env["X86_64"] and source.endswith(end)
                  for flag in flags]
        if env["X86_64"] or not source.endswith(X86_64_ENDINGS):
            hot = ["-O3"] if source.endswith(HOT_ENDINGS) else []
            compiled = env.Object(os.path.join(folder, source),
                                  CFLAGS=env["CFLAGS"] + vector + hot + list(flags))
            env.Depends(compiled, sources(EMBEDDED.get(source, [])))
            objects += compiled
    return objects


def link_shared(env: Any, folder: str, objects: list[object]) -> Any:
    """It stays loaded for good (nodelete), as it registers handlers for fork and for a thread's end."""
    exports = env.File(EXPORTS)
    flags = ["-shared", f"-Wl,-soname,{SONAME}", f"-Wl,--version-script={exports.path}",
             "-Wl,-z,nodelete", "-Wl,--gc-sections"]
    # A sanitizer's own functions come from the program that loads the library.
    flags += [] if "SANITIZED" in env["CPPDEFINES"] else ["-Wl,-z,defs"]
    # SCons's SharedLibrary would insist on objects of its own, and so compile everything twice.
    library = env.Program(env.File(os.path.join(folder, SONAME)), objects,
                          LINKFLAGS=env["LINKFLAGS"] + flags)
    env.Depends(library, exports)
    return library
