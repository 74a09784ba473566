"""Builds the Python package, with the shared library and the published summary inside it."""
import os
import re
import shutil
import subprocess
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # before setuptools 70.1
    from wheel.bdist_wheel import bdist_wheel

# setuptools would write into build/, which is source code here.
OUT = "out/python"


def compile_library() -> Path:
    # pip hides the system's Python packages from an isolated build, and SCons is one of them.
    environment = {name: value for name, value in os.environ.items()
                   if name not in ("PYTHONPATH", "PYTHONNOUSERSITE")}
    if shutil.which("scons") and not subprocess.run(["scons", "-s", "library"], env=environment).returncode:
        return Path("out/release/libhitcat.so.1")
    missing = subprocess.run(["sh", "site_scons/packages.sh", "--list", "build"], stderr=subprocess.PIPE, text=True)
    raise SystemExit(missing.stderr or "hitcat: the library could not be compiled; the cause is above")


class BuildWithLibrary(build_py):  # type: ignore[misc]
    def run(self) -> None:
        if getattr(self, "editable_mode", False):
            raise SystemExit("hitcat: there is no editable installation; "
                             "docs/using/python.md shows how to use a checkout")
        library, package = compile_library(), Path(self.build_lib, "hitcat")
        shutil.rmtree(package, ignore_errors=True)  # the files of an earlier build
        super().run()
        shutil.copy(library, package)
        shutil.copytree("dumps/published/summary", package / "summary")


class WithMachineCode(Distribution):  # type: ignore[misc]
    def has_ext_modules(self) -> bool:
        return True


class WheelForAnyPython(bdist_wheel):  # type: ignore[misc]
    """The library is loaded through ctypes, so a wheel is tied to the platform alone."""

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


os.makedirs(OUT, exist_ok=True)
setup(version=re.findall(r'#define HITCAT_VERSION "(.*)"', Path("api/hitcat.h").read_text())[0],
      distclass=WithMachineCode,
      cmdclass={"build_py": BuildWithLibrary, "bdist_wheel": WheelForAnyPython},
      options={"build": {"build_base": OUT}, "egg_info": {"egg_base": OUT}})
