"""The `install` and `deb` targets, which lay out the same files, and their twins for the verified checker."""
import contextlib
import glob
import gzip
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any, Callable, NamedTuple

SUMMARY = Path("dumps/published/summary")

GENERATED = {
    "share/man/man1/hitcat.1": "man",
    "share/bash-completion/completions/hitcat": "bash",
    "share/zsh/site-functions/_hitcat": "zsh",
}

PKG_CONFIG = """\
prefix={prefix}
libdir=${{prefix}}/{libdir}
includedir=${{prefix}}/include

Name: hitcat
Description: Hitting formulas and their resolution hardness
Version: {version}
Cflags: -I${{includedir}}
Libs: -L${{libdir}} -lhitcat
"""

CONTROL = """\
Package: {name}
Version: {version}
Architecture: {architecture}
Maintainer: {maintainer}
Installed-Size: {kilobytes}
Depends: {depends}
Section: math
Priority: optional
{more}"""

PACKAGES = {
    "hitcat": """\
Suggests: cadical, graphviz, hitcat-checker, jq, zstd
Description: catalog of hitting formulas and their resolution hardness
 hitcat enumerates unsatisfiable hitting formulas up to isomorphism, computes
 their exact resolution hardness with a shortest refutation, and answers
 queries about them. This package has the program and the C library.
""",
    "hitcat-checker": """\
Enhances: hitcat
Description: checker of resolution hardness that is proved correct in Coq
 `hitcat certify` runs this program to confirm a hardness or a hardness number.
 It also reads claims as text, without hitcat.
""",
}


class Built(NamedTuple):
    """SCons's nodes."""
    program: Any
    library: Any


def output_of(*command: str, folder: str = ".") -> str:
    return subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, text=True, check=True).stdout


def place(target: Path, content: bytes, mode: int = 0o644) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    target.unlink(missing_ok=True)  # a running daemon keeps its old program
    target.write_bytes(content)
    target.chmod(mode)


def link_summary(folder: Path) -> None:
    """Puts the published summary where a program or library in this folder looks for it. The link is
    relative, so that it survives when a checkout is moved with its build."""
    link, target = folder / "summary", os.path.relpath(SUMMARY.resolve(), folder.resolve())
    if link.is_symlink() and os.readlink(link) != target:
        link.unlink(missing_ok=True)
    with contextlib.suppress(FileExistsError):
        link.symlink_to(target)


def copy_summary(folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)  # the files of an older one
    for file in SUMMARY.rglob("*"):
        if file.is_file():
            place(folder / file.relative_to(SUMMARY), file.read_bytes())


def version() -> str:
    """The header is the one place where it is set."""
    return str(re.findall(r'#define HITCAT_VERSION "(.*)"', Path("api/hitcat.h").read_text())[0])


def write_citation(target: object, source: object, env: object) -> None:
    citation = Path("CITATION.cff")
    citation.write_text(re.sub(r"(?m)^version: .*", f"version: {version()}", citation.read_text("utf-8")), "utf-8")


def install_library(built: Built, root: Path, prefix: str, libdir: str) -> None:
    place(root / libdir / built.library.name, Path(built.library.abspath).read_bytes())
    for_linking = root / libdir / "libhitcat.so"
    for_linking.unlink(missing_ok=True)
    for_linking.symlink_to(built.library.name)
    place(root / "include/hitcat.h", Path("api/hitcat.h").read_bytes())
    place(root / libdir / "pkgconfig/hitcat.pc", PKG_CONFIG.format(
        prefix=prefix.replace(" ", "\\ "), libdir=libdir, version=version()).encode())


def install(built: Built, destdir: str, prefix: str, libdir: str) -> None:
    root, program = Path(destdir + prefix), built.program.abspath
    mask = os.umask(0o022)
    install_library(built, root, prefix, libdir)
    place(root / "bin/hitcat", Path(program).read_bytes(), 0o755)
    copy_summary(root / "share/hitcat/summary")
    for name, kind in GENERATED.items():
        place(root / name, output_of(program, "help", "--format", kind).encode())
    for name in ["README.md", "LICENSE", "CITATION.cff", *glob.glob("docs/**", recursive=True)]:
        if os.path.isfile(name):
            place(root / "share/doc/hitcat" / name, Path(name).read_bytes())
    os.umask(mask)


def dependencies(*binaries: Path) -> str:
    """Asks dpkg which packages hold the linked libraries. It insists on a source tree's layout."""
    with tempfile.TemporaryDirectory() as folder:
        place(Path(folder, "debian/control"), b"Source: hitcat\n")
        answer = output_of("dpkg-shlibdeps", "-O", *map(str, binaries), folder=folder)
    return answer.strip().removeprefix("shlibs:Depends=")


def debianise(usr: Path) -> None:
    page = usr / "share/man/man1/hitcat.1"
    place(page.with_suffix(".1.gz"), gzip.compress(page.read_bytes(), mtime=0))
    page.unlink()
    (usr / "share/zsh/site-functions").rename(usr / "share/zsh/vendor-completions")
    (usr / "share/doc/hitcat/LICENSE").rename(usr / "share/doc/hitcat/copyright")


def pack(name: str, tree: Path, depends: str, out: str) -> None:
    """Makes a Debian package of the tree, and removes that."""
    architecture = output_of("dpkg", "--print-architecture").strip()
    maintainer = "{} <{}>".format(os.environ.get("DEBFULLNAME", "hitcat maintainers"),
                                  os.environ.get("DEBEMAIL", "hitcat@example.invalid"))
    size = sum(file.stat().st_size for file in tree.rglob("*") if file.is_file())
    place(tree / "DEBIAN/control", CONTROL.format(
        name=name, version=version(), architecture=architecture, maintainer=maintainer, kilobytes=size // 1024,
        depends=depends, more=PACKAGES[name]).encode())
    (tree / "DEBIAN").chmod(0o755)
    subprocess.run(["dpkg-deb", "--root-owner-group", "--build", str(tree),
                    os.path.join(out, f"{name}_{version()}_{architecture}.deb")], check=True)
    shutil.rmtree(tree)


def build_package(built: Built, out: str) -> None:
    tree = Path(out, "package")
    shutil.rmtree(tree, ignore_errors=True)
    libdir = "lib/" + output_of("dpkg-architecture", "--query", "DEB_HOST_MULTIARCH").strip()
    install(built, str(tree), "/usr", libdir)
    binaries = [tree / "usr/bin/hitcat", tree / "usr" / libdir / built.library.name]
    subprocess.run(["strip", "--strip-unneeded", *map(str, binaries)], check=True)
    debianise(tree / "usr")
    soname_number = built.library.name.rpartition(".")[2]
    place(tree / "DEBIAN/shlibs", f"libhitcat {soname_number} hitcat (>= {version()})\n".encode())
    place(tree / "DEBIAN/triggers", b"activate-noawait ldconfig\n")
    loaded_later = output_of("dpkg-query", "--search", "*/libarchive.so.13").split(":")[0]
    pack("hitcat", tree, f"{dependencies(*binaries)}, {loaded_later}", out)


def install_checker(out: str, root: Path) -> None:
    """With its sources, as they are what a reader trusts."""
    subprocess.run(["sh", "certify/build", os.path.join(out, "certify")], check=True)
    mask = os.umask(0o022)
    place(root / "bin/hitcat-checker", Path(out, "certify/hitcat-checker").read_bytes(), 0o755)
    documents = root / "share/doc/hitcat-checker"
    shutil.rmtree(documents, ignore_errors=True)  # the files of an older one
    shutil.copytree("certify", documents / "certify", ignore=shutil.ignore_patterns(".*", "*.vo*", "*.glob", "__*"))
    place(documents / "copyright", Path("LICENSE").read_bytes())
    os.umask(mask)


def build_checker_package(out: str) -> None:
    tree = Path(out, "package-checker")
    shutil.rmtree(tree, ignore_errors=True)
    install_checker(out, tree / "usr")
    program = tree / "usr/bin/hitcat-checker"
    subprocess.run(["strip", "--strip-unneeded", program], check=True)
    pack("hitcat-checker", tree, dependencies(program), out)


def declare(env: Any, built: Built, out: str, destdir: str, prefix: str, libdir: str) -> None:
    # The library looks for the summary one and two folders up.
    if os.path.isabs(libdir) or len(Path(libdir).parts) not in (1, 2):
        raise SystemExit(f"LIBDIR is a folder within PREFIX, such as lib64 or lib/x86_64-linux-gnu, not '{libdir}'")

    prefix = os.path.abspath(os.path.expanduser(prefix))

    def alias(name: str, needed: list[Any], run: Callable[[], None]) -> None:
        env.AlwaysBuild(env.Alias(name, needed, env.Action(lambda target, source, env: run(), f"running {name}")))

    alias("install", list(built), lambda: install(built, destdir, prefix, libdir))
    alias("deb", list(built), lambda: build_package(built, out))
    alias("install-checker", [], lambda: install_checker(out, Path(destdir + prefix)))
    alias("deb-checker", [], lambda: build_checker_package(out))
