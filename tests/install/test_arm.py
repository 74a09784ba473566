"""Cross-compiled for 64-bit ARM and run under emulation, hitcat writes the same dumps."""
import os
import unittest

from debian_root import unpack_packages
from harness import ROOT, Case, digests, needs, unsanitized

COMPILER = "aarch64-linux-gnu-gcc"
LIBRARIES = ("liblmdb-dev libzstd-dev libnauty2-dev libcadical-dev libjansson-dev libarchive-dev zlib1g-dev nettle-dev "
             "libsqlite3-dev").split()
LEVELS = ["--class iuh --m 1..13", "--class ruh --m 11", "--class smu --m 9", "--class uh --n 4 --m 12..16"]


@unittest.skipUnless(os.environ.get("HITCAT_TEST_LONG"), "needs --long")
@needs(COMPILER, "qemu-aarch64", "apt-get")
@unsanitized
class Arm(Case):
    def test_the_dumps_are_the_same(self):
        root = unpack_packages(self, "arm64", LIBRARIES)
        folders = [f"{root}/{name}" for name in ("usr/lib/aarch64-linux-gnu", "lib/aarch64-linux-gnu", "usr/lib")]
        self.execute("scons", "-s", "-C", ROOT, f"out={self.folder}/out", "strict=1", f"CC={COMPILER}",
                     f"CPPFLAGS=-idirafter {root}/usr/include -idirafter {root}/usr/include/aarch64-linux-gnu",
                     f"LDFLAGS=--sysroot={root} -L{folders[0]} -Wl,-rpath-link={':'.join(folders)}",
                     environment={"PKG_CONFIG_LIBDIR": f"{folders[0]}/pkgconfig", "PKG_CONFIG_SYSROOT_DIR": str(root)})

        def emulated(words):
            return self.execute("qemu-aarch64", "-L", root, "out/release/hitcat", *words.split()).stdout

        self.assertIn("vector instructions: portable", emulated("--version"))
        for name, run in ("arm", emulated), ("here", self.out):
            for words in *(f"build {flags}" for flags in LEVELS), "hardness", f"dump {name}-dump":
                run(f"--db {name} {words}")
        here = digests(self.folder / "here-dump", "*.zst")
        self.assertEqual(len(here), 12)
        self.assertEqual(digests(self.folder / "arm-dump", "*.zst"), here)
