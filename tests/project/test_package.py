"""What is installed and packaged, as other programs see it."""
import os
import re
import shlex
import shutil
import subprocess
import tarfile
import unittest
from pathlib import Path

from program import QELIM, SOURCE, ProgramTest

BUILD = Path(QELIM).parent
EXAMPLE = SOURCE / "examples/example.c"
EXAMPLE_OUTPUT = r"^.*p\^2.*\nx is about 1\.41421356[23]\n$"


def run(*command: object, **environment: str) -> str:
    done = subprocess.run(list(map(str, command)), env={**os.environ, **environment}, text=True, capture_output=True)
    if done.returncode:
        raise AssertionError(f"{command} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def symbols(*arguments: object) -> set[str]:
    return set(re.findall(r"(?m) [A-Za-z] ([^@\s]+)", run("nm", *arguments)))


def declarations() -> list[str]:
    """What the header declares, one to a line, with each enumerator by itself."""
    code = re.sub(r"(?s)/\*.*?\*/|#ifdef.*?#endif", "", (SOURCE / "include/qelim.h").read_text())
    found = re.findall(r"#define QE_.*\S", code)
    for statement in re.sub(r"#.*", "", code).split(";")[:-1]:
        statement = " ".join(statement.split())
        enumeration = re.fullmatch(r"typedef enum \{ (.*) \} (\w+)", statement)
        found += [f"{enumeration[2]}: {item}" for item in enumeration[1].split(", ")] if enumeration else [statement]
    return found


class Symbols(unittest.TestCase):
    """Lines may be added to promised.txt. To change or remove one breaks callers, and takes a new soname."""

    promised = Path(__file__).with_name("promised.txt").read_text()

    def test_the_header_declares_exactly_what_was_promised(self) -> None:
        self.assertCountEqual(declarations(), self.promised.splitlines())

    def test_both_libraries_export_exactly_what_was_promised(self) -> None:
        functions = set(re.findall(r"\b(qe_\w+)\(", self.promised))
        self.assertEqual(symbols("-D", "--defined-only", BUILD / "libqelim.so"), functions)
        self.assertEqual(symbols("-g", "--defined-only", BUILD / "libqelim.a"), functions)

    def test_the_library_neither_prints_nor_exits(self) -> None:
        banned = {"stdout", "stderr", "printf", "__printf_chk", "puts", "putchar", "perror", "exit", "_exit"}
        self.assertEqual(symbols("-D", "--undefined-only", BUILD / "libqelim.so") & banned, set())

    def test_the_soname_has_the_major_version(self) -> None:
        self.assertRegex(run("objdump", "-p", BUILD / "libqelim.so"), r"SONAME +libqelim\.so\.1\n")


class Package(ProgramTest):
    def install(self) -> Path:
        """Returns the folder of the libraries. The prefix is moved, so that no absolute path can work."""
        run("cmake", "--install", BUILD, "--prefix", Path.cwd() / "first")
        return next(Path("first").rename("prefix").resolve().rglob("libqelim.so")).parent

    def build_example(self, *options: str) -> None:
        run("cmake", "-S", EXAMPLE.parent, "-B", "build", *options)
        run("cmake", "--build", "build", "--parallel", os.cpu_count(), "--target", "example", "example_static")
        for program in "build/example", "build/example_static":
            self.assertRegex(run(program), EXAMPLE_OUTPUT)

    def unpack_source(self) -> Path:
        run("cpack", "--config", BUILD / "CPackSourceConfig.cmake", "-B", Path.cwd() / "packed")
        (tarball,) = Path("packed").glob("qelim-*.tar.gz")
        with tarfile.open(tarball) as archive:
            self.assertEqual([name for name in archive.getnames() if re.search(r"/\.git/|\.o$", name)], [])
        run("tar", "-xf", tarball)
        return Path(tarball.name.removesuffix(".tar.gz")).resolve()

    def test_pkg_config_serves_c_and_cxx_and_static_linking(self) -> None:
        libraries = self.install()
        for compiler, static in ("cc -std=c99", False), ("c++ -x c++ -std=c++11", False), ("cc", True):
            if static:
                (libraries / "libqelim.so").unlink()
            options = "--static --cflags --libs" if static else "--cflags --libs"
            flags = run("pkg-config", *options.split(), "qelim", PKG_CONFIG_PATH=f"{libraries}/pkgconfig")
            run(*compiler.split(), "-Wall", "-Wextra", "-pedantic", "-Werror", EXAMPLE, *shlex.split(flags))
            self.assertRegex(run("./a.out", LD_LIBRARY_PATH="" if static else str(libraries)), EXAMPLE_OUTPUT)

    def test_find_package(self) -> None:
        self.install()
        self.build_example(f"-DCMAKE_PREFIX_PATH={Path('prefix').resolve()}")

    def test_the_shared_library_needs_no_development_files_of_flint(self) -> None:
        self.install()
        run("cmake", "-S", EXAMPLE.parent, "-B", "build", f"-DCMAKE_PREFIX_PATH={Path('prefix').resolve()}",
            "-DCMAKE_DISABLE_FIND_PACKAGE_FLINT=ON")
        run("cmake", "--build", "build")
        self.assertRegex(run("build/example"), EXAMPLE_OUTPUT)

    def test_fetch_content_builds_the_source_tarball(self) -> None:
        source = self.unpack_source()
        git = ["git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        for words in "init -b main", "add .", "commit --no-gpg-sign -m test":
            run(*git, *words.split())
        self.build_example(f"-DQELIM_URL={source.as_uri()}")

    @unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "needs Debian's tools")
    def test_the_deb_is_complete_and_names_its_dependencies(self) -> None:
        run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", Path.cwd())
        (package,) = Path().glob("qelim_*.deb")
        for library in "libflint", "libgmp", "libjansson":
            self.assertIn(library, run("dpkg-deb", "--field", package, "Depends"))
        run("dpkg-deb", "--extract", package, "root")
        for name in ("qelim.h", "libqelim.so.1", "libqelim.a", "qelim.pc", "qelimConfig.cmake", "man1/qelim.1",
                     "completions/qelim", "copyright"):
            self.assertTrue(list(Path("root/usr").rglob(name)), name)
        self.assertEqual(run("root/usr/bin/qelim", "-e", "exists x. x^2 = a"), "a >= 0\n")


if __name__ == "__main__":
    unittest.main()
