"""The launcher, `scons install` and the Debian package, run from outside the checkout."""
import os
import shutil
import unittest

from harness import ROOT, Case, needs, unsanitized

MAIN_JOB = "query --m 11 --hardest --count".split()


@unsanitized
class Installing(Case):
    def assert_runs_the_main_job(self, program):
        for name, user in ("mine", {}), ("theirs", self.as_ordinary_user()):
            result = self.execute(program, "--db", name, *MAIN_JOB, **user)
            self.assertEqual(result.stdout, "24\n")

    def test_install_honours_prefix_and_destdir(self):
        self.execute("scons", "-s", "-C", ROOT, "install", "PREFIX=/opt/x",
                     environment={"DESTDIR": str(self.folder / "stage")})
        root = self.folder / "stage/opt/x"
        for name in ["man/man1/hitcat.1", "bash-completion/completions/hitcat",
                     "zsh/site-functions/_hitcat", "doc/hitcat/docs/examples/shard.sbatch"]:
            self.assertGreater((root / "share" / name).stat().st_size, 500)
        self.assert_runs_the_main_job(root / "bin/hitcat")

    @needs("dpkg-deb", "dpkg-shlibdeps")
    def test_the_package_has_its_dependencies_and_runs(self):
        self.execute("scons", "-s", "-C", ROOT, "deb")
        (package,) = ROOT.glob(f"out/hitcat_{self.out('--version').split()[1]}_*.deb")
        depends = self.execute("dpkg-deb", "--field", package, "Depends").stdout
        for library in "liblmdb", "libzstd", "libnauty", "libarchive", "libjansson", "libnettle", "libc6":
            self.assertIn(library, depends)
        self.execute("dpkg-deb", "--extract", package, "root")
        for name in "man/man1/hitcat.1.gz", "zsh/vendor-completions/_hitcat", "doc/hitcat/copyright":
            self.assertTrue((self.folder / "root/usr/share" / name).is_file(), name)
        self.assert_runs_the_main_job(self.folder / "root/usr/bin/hitcat")

    @needs("git")
    @unittest.skipUnless((ROOT / ".git").exists(), "not a git checkout")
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
        options = launcher.parent / "cli" / "options.h"
        options.write_text(options.read_text().replace('HITCAT_VERSION "', 'HITCAT_VERSION "99'))
        self.assertIn("hitcat 99", self.execute(launcher, "--version", **user).stdout)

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
