"""The launcher, `scons install` and the Debian package, run from outside the checkout."""
import functools
import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from harness import HITCAT, ROOT, Case, needs, unsanitized

MAIN_JOB = "query --m 11 --hardest --count".split()
PUBLISHED_JOB = "query --class iuh --m 16 --hardest --format ids".split()

BUILD = Path(HITCAT).parent

compiles = unittest.skipUnless(os.environ.get("HITCAT_TEST_INSTALL"), "compiles everything again; use --install")
in_git = unittest.skipUnless((ROOT / ".git").exists(), "not a git checkout")


@functools.cache
def scons():
    """With the settings of the build under test, so that nothing is compiled again."""
    command = ["scons", "-s", "-C", ROOT, f"variant={BUILD.name}", f"out={BUILD.parent}"]
    is_strict = not subprocess.run([*command, "--question", "strict=1"]).returncode
    return [*command, f"strict={int(is_strict)}"]


def block(page, language):
    return re.search(rf"(?ms)^```{language}\n(.*?)^```", (ROOT / "docs/using" / page).read_text())[1]


@unsanitized
class Installing(Case):
    def setUp(self):
        super().setUp()
        for name in "HITCAT_PUBLISHED", "HITCAT_LIBRARY", "PYTHONPATH":
            self.environment.pop(name, None)

    def assert_runs_the_main_job(self, program):
        for name, user in ("mine", {}), ("theirs", self.as_ordinary_user()):
            result = self.execute(program, "--db", name, *MAIN_JOB, **user)
            self.assertEqual(result.stdout, "24\n")
        result = self.execute(program, *PUBLISHED_JOB, "--require-complete")
        self.assertIn("published", result.stderr.splitlines()[-1])

    def assert_the_manuals_example_works(self, stage, prefix, libdir):
        """With nothing but what pkg-config says of the installed files."""
        libraries = stage / prefix / libdir
        flags = self.execute("pkg-config", "--cflags", "--libs", "hitcat", environment={
            "PKG_CONFIG_LIBDIR": str(libraries / "pkgconfig"), "PKG_CONFIG_SYSROOT_DIR": str(stage)}).stdout.split()
        self.write("example.c", block("library.md", "c"))
        self.execute("cc", "-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror", "example.c", "-o", "example", *flags)
        printed = self.execute("./example", environment={"LD_LIBRARY_PATH": str(libraries)})
        self.assertEqual((printed.stdout, printed.stderr), (block("library.md", "text"), ""))
        self.execute("c++", "-fsyntax-only", "-Wall", "-pedantic", "-Werror", "-xc++",
                     stage / prefix / "include/hitcat.h")

    def test_install_honours_prefix_and_destdir(self):
        self.execute(*scons(), "install", "PREFIX=/opt/x",
                     environment={"DESTDIR": str(self.folder / "stage")})
        root = self.folder / "stage/opt/x"
        for name in ["man/man1/hitcat.1", "bash-completion/completions/hitcat",
                     "zsh/site-functions/_hitcat", "doc/hitcat/docs/examples/shard.sbatch"]:
            self.assertGreater((root / "share" / name).stat().st_size, 500)
        self.assert_runs_the_main_job(root / "bin/hitcat")
        self.assert_the_manuals_example_works(self.folder / "stage", "opt/x", "lib")

    def test_the_library_exports_exactly_what_its_header_declares(self):
        library = BUILD / "libhitcat.so.1"
        header = re.sub(r"(?s)/\*.*?\*/", "", (ROOT / "api/hitcat.h").read_text())
        exported = self.execute("nm", "-D", "--defined-only", "--format=just-symbols", library).stdout.split()
        self.assertEqual(sorted(exported), sorted(re.findall(r"\b(hitcat_\w+)\(", header)))
        self.assertIn("soname: [libhitcat.so.1]", self.execute("readelf", "-d", library).stdout)

    def test_our_own_code_in_the_library_cannot_print_exit_or_catch_signals(self):
        objects = [BUILD / "libcore.a", *(BUILD / "obj/api/library").glob("*.o")]
        lines = self.execute("nm", "--undefined-only", "--print-file-name", *objects).stdout.splitlines()
        # truncation.c catches SIGBUS and exits only in a copy of the process, which tries out a short file.
        # faults.c catches signals only for a host that asks for it.
        allowed = r":truncation\.o: +U (signal|_exit)$|:faults\.o: +U (sigaction|raise)$"
        used = {line.rpartition(" ")[2] for line in lines if not re.search(allowed, line)}
        self.assertIn("malloc", used)
        self.assertEqual(used & {"stdout", "stderr", "printf", "puts", "putchar", "perror", "exit", "_exit", "abort",
                                 "signal", "sigaction", "raise", "setlocale"}, set())

    @needs("dpkg-deb", "dpkg-shlibdeps")
    def test_the_package_has_its_dependencies_and_runs(self):
        self.execute(*scons(), "deb")
        (package,) = BUILD.parent.glob(f"hitcat_{self.out('--version').split()[1]}_*.deb")
        depends = self.execute("dpkg-deb", "--field", package, "Depends").stdout
        for library in "liblmdb", "libzstd", "libnauty", "libarchive", "libjansson", "libnettle", "libc6":
            self.assertIn(library, depends)
        self.execute("dpkg-deb", "--extract", package, "root")
        for name in "man/man1/hitcat.1.gz", "zsh/vendor-completions/_hitcat", "doc/hitcat/copyright":
            self.assertTrue((self.folder / "root/usr/share" / name).is_file(), name)
        self.assert_runs_the_main_job(self.folder / "root/usr/bin/hitcat")
        (library,) = (self.folder / "root/usr").glob("lib/*/libhitcat.so.1")
        self.assert_the_manuals_example_works(self.folder / "root", "usr", f"lib/{library.parent.name}")

    def test_the_launcher_notices_a_change_at_any_depth(self):
        """In a small tree, with a stand-in for SCons."""
        shutil.copy(ROOT / "hitcat", self.write("tree/hitcat", ""))
        for name in "bin/scons", "tree/out/release/hitcat", "tree/site_scons/packages.sh":
            self.write(name, "#!/bin/sh\n").chmod(0o755)
        deep, data = self.write("tree/query/a/b/c/deep.js", ""), self.write("tree/dumps/published/data", "")

        def compiles_now():
            path = {"PATH": f"{self.folder}/bin:{os.environ['PATH']}"}
            compiled = "compiling" in self.execute("sh", "tree/hitcat", environment=path).stderr
            for file in (self.folder / "tree").rglob("*"):
                os.utime(file, (1000, 1000))
            return compiled

        self.assertEqual([compiles_now(), compiles_now()], [True, False])
        for change, noticed in (deep.touch, True), (data.touch, False), (deep.unlink, True):
            change()
            self.assertEqual(compiles_now(), noticed)

    @compiles
    @needs("git")
    @in_git
    def test_a_clone_builds_itself_once_and_runs_from_anywhere(self):
        self.execute("git", "-c", "safe.directory=*", "clone", "-q", ROOT.as_uri(), "my clone")
        launcher, user = self.folder / "my clone" / "hitcat", self.as_ordinary_user()
        (self.folder / "link").symlink_to(launcher)
        self.environment["PATH"] = os.defpath + os.pathsep + os.environ["PATH"]
        first = self.execute(launcher, "solve", "-", stdin="0 1", **user)
        self.assertRegex(first.stdout, "^standard input: hardness 3 .*\n$")
        self.assertIn("compiling", first.stderr)
        again = self.execute("./link", *MAIN_JOB, **user)
        self.assertEqual(again.stdout, "24\n")
        self.assertNotIn("compiling", again.stderr)
        hint = self.execute("./link", *"query --m 7 --count --no-compute".split(), **user).stderr.split("run: ")[1]
        self.assertIn("11 new formulas", self.execute("sh", "-c", hint, **user).stderr)
        source = launcher.parent / "cli/commands/query.c"
        source.write_text(source.read_text().replace('.summary = "', '.summary = "changed: '))
        self.assertIn("changed: ", self.execute(launcher, "--help", **user).stdout)

    def test_missing_packages_are_installed_or_listed(self):
        """With stand-ins for the package tools on an otherwise bare PATH."""
        for name in "sort", "head", "sed", "env":
            (self.folder / name).symlink_to(shutil.which(name))
        script = [shutil.which("sh"), ROOT / "site_scons" / "packages.sh", "build"]
        bare = {"PATH": str(self.folder)}
        self.assertRegex(self.execute(*script, status=1, environment=bare).stderr, "not a Debian.*liblmdb-dev")
        for name, body in {"dpkg-query": 'case $4 in scons | libnauty*) ;; *) echo installed ;; esac',
                           "apt-get": 'echo "$*" >>calls', "apt-cache": ":", "id": "echo 1000",
                           "sudo": 'echo sudo >>calls; "$@"'}.items():
            self.write(name, f"#!/bin/sh\n{body}\n").chmod(0o755)
        result = self.execute(*script, environment=bare)
        self.assertEqual(result.stdout, "")
        self.assertRegex(result.stderr, "installing.*sudo")
        self.assertRegex((self.folder / "calls").read_text(), "sudo\n.*update\nsudo\n.*install scons libnauty-dev\n")
