"""Has CMake build the library and the program for a wheel.

CMAKE_ARGS may give further options, and QELIM_BUILD a build folder to use again.
"""
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from setuptools import Command, Distribution, setup
from setuptools.command.build_ext import build_ext

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    from wheel.bdist_wheel import bdist_wheel

SOURCE = Path(__file__).resolve().parent


def cmake(*arguments: object) -> None:
    if not shutil.which("cmake") or subprocess.run(["cmake", *map(str, arguments)]).returncode:
        sys.exit("qelim could not be built. It needs a C compiler, CMake, FLINT with Arb, and Jansson:\n"
                 "  Debian 12  apt-get install gcc cmake make libflint-dev libflint-arb-dev libjansson-dev libdsdp-dev\n"
                 "  conda      conda install -c conda-forge c-compiler cmake make libflint jansson dsdp")


class BuildWithCMake(build_ext):
    def run(self) -> None:
        build = Path(os.environ.get("QELIM_BUILD") or Path(self.build_temp).resolve())
        if not (build / "CMakeCache.txt").exists() or "QELIM_BUILD" not in os.environ:
            cmake("-S", SOURCE, "-B", build, "-DQELIM_TESTS=OFF", "-DQELIM_INSTALL=OFF",
                  f"-DCMAKE_PREFIX_PATH={sys.prefix};{sys.base_prefix}", *shlex.split(os.environ.get("CMAKE_ARGS", "")))
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or os.cpu_count() or 1
        cmake("--build", build, "--parallel", jobs, "--target", "qelim", "qelim_shared")
        package = SOURCE / "python/qelim" if self.editable_mode else Path(self.build_lib, "qelim")
        with tempfile.TemporaryDirectory() as prefix:
            cmake("--install", build, "--component", "python", "--strip", "--prefix", prefix)
            library = next(Path(prefix, "lib").iterdir())
            package.mkdir(parents=True, exist_ok=True)
            shutil.copy(library, package / ("libqelim.dylib" if sys.platform == "darwin" else "libqelim.so"))
            scripts = Path(self.get_finalized_command("build").build_scripts)
            scripts.mkdir(parents=True, exist_ok=True)
            shutil.copy(Path(prefix, "bin/qelim"), scripts)


class BuiltWithTheLibrary(Command):
    """The program is installed as a script, but has no source of that kind."""

    def initialize_options(self) -> None:
        pass

    def finalize_options(self) -> None:
        pass

    def get_source_files(self) -> list[str]:
        return []

    def run(self) -> None:
        self.run_command("build_ext")


class WithBinaries(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class ForAnyPython(bdist_wheel):
    """The library is loaded by ctypes, so it depends on the platform alone."""

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


setup(version=re.findall(r"project\(qelim VERSION (\S+)", (SOURCE / "CMakeLists.txt").read_text())[0],
      distclass=WithBinaries, scripts=["qelim"],
      cmdclass={"build_ext": BuildWithCMake, "build_scripts": BuiltWithTheLibrary, "bdist_wheel": ForAnyPython},
      options={"build": {"build_base": "build-python"}})
