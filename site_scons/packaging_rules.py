"""The `install` and `deb` targets, which lay out the same files."""
import contextlib
import glob
import gzip
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

SUMMARY = Path("dumps/published/summary")

GENERATED = {
    "share/man/man1/hitcat.1": "man",
    "share/bash-completion/completions/hitcat": "bash",
    "share/zsh/site-functions/_hitcat": "zsh",
}

CONTROL = """\
Package: hitcat
Version: {version}
Architecture: {architecture}
Maintainer: {maintainer}
Installed-Size: {kilobytes}
Depends: {depends}
Suggests: cadical, graphviz, jq, zstd
Section: math
Priority: optional
Description: catalog of hitting formulas and their resolution hardness
 hitcat enumerates unsatisfiable hitting formulas up to isomorphism, computes
 their exact resolution hardness with a shortest refutation, and answers
 queries about them.
"""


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


def install(program: str, root: Path) -> None:
    mask = os.umask(0o022)
    place(root / "bin/hitcat", Path(program).read_bytes(), 0o755)
    copy_summary(root / "share/hitcat/summary")
    for name, kind in GENERATED.items():
        place(root / name, output_of(program, "help", "--format", kind).encode())
    for name in ["README.md", "LICENSE", "CITATION.cff", *glob.glob("docs/**", recursive=True)]:
        if os.path.isfile(name):
            place(root / "share/doc/hitcat" / name, Path(name).read_bytes())
    os.umask(mask)


def dependencies(program: Path) -> str:
    """Asks dpkg which packages hold the linked libraries. It insists on a source tree's layout."""
    with tempfile.TemporaryDirectory() as folder:
        place(Path(folder, "debian/control"), b"Source: hitcat\n")
        answer = output_of("dpkg-shlibdeps", "-O", str(program), folder=folder)
    loaded_later = output_of("dpkg-query", "--search", "*/libarchive.so.13").split(":")[0]
    return answer.strip().removeprefix("shlibs:Depends=") + ", " + loaded_later


def debianise(usr: Path) -> None:
    subprocess.run(["strip", str(usr / "bin/hitcat")], check=True)
    page = usr / "share/man/man1/hitcat.1"
    place(page.with_suffix(".1.gz"), gzip.compress(page.read_bytes(), mtime=0))
    page.unlink()
    (usr / "share/zsh/site-functions").rename(usr / "share/zsh/vendor-completions")
    (usr / "share/doc/hitcat/LICENSE").rename(usr / "share/doc/hitcat/copyright")


def build_package(program: str, out: str) -> None:
    tree = Path(out, "package")
    shutil.rmtree(tree, ignore_errors=True)
    install(program, tree / "usr")
    debianise(tree / "usr")
    version = re.split(r"\s", output_of(program, "--version"))[1]
    architecture = output_of("dpkg", "--print-architecture").strip()
    maintainer = "{} <{}>".format(os.environ.get("DEBFULLNAME", "hitcat maintainers"),
                                  os.environ.get("DEBEMAIL", "hitcat@example.invalid"))
    size = sum(file.stat().st_size for file in tree.rglob("*") if file.is_file())
    place(tree / "DEBIAN/control", CONTROL.format(
        version=version, architecture=architecture, maintainer=maintainer, kilobytes=size // 1024,
        depends=dependencies(tree / "usr/bin/hitcat")).encode())
    (tree / "DEBIAN").chmod(0o755)
    subprocess.run(["dpkg-deb", "--root-owner-group", "--build", str(tree),
                    os.path.join(out, f"hitcat_{version}_{architecture}.deb")], check=True)
    shutil.rmtree(tree)


def declare(env: Any, program: Any, out: str, destdir: str, prefix: str) -> None:
    root = Path(destdir + os.path.abspath(os.path.expanduser(prefix)))

    def run_install(target: object, source: object, env: object) -> None:
        install(program.abspath, root)

    def run_deb(target: object, source: object, env: object) -> None:
        build_package(program.abspath, out)

    for name, action in [("install", run_install), ("deb", run_deb)]:
        env.AlwaysBuild(env.Alias(name, program, env.Action(action, f"running {name}")))
