"""What is installed and packaged, as other programs see it."""
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tarfile
import unittest
from pathlib import Path

from program import ENDLESS, QELIM, SOURCE, ProgramTest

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

    def repository(self) -> Path:
        source = self.unpack_source()
        git = ["git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        for words in "init -b main", "add .", "commit --no-gpg-sign -m test":
            run(*git, *words.split())
        return source

    def test_a_moved_prefix_finds_the_libraries_in_it(self) -> None:
        libraries = self.install()
        jansson = Path(re.findall(r"=> (\S*libjansson\S*)", run("ldd", QELIM))[0])
        shutil.copy(jansson, libraries)
        for user in Path("prefix/bin/qelim"), libraries / "libqelim.so":
            (found,) = re.findall(r"=> (\S*libjansson\S*)", run("ldd", user))
            self.assertEqual(Path(found).resolve().parent, libraries)

    def test_pip_installs_a_wheel_and_a_git_url(self) -> None:
        """QELIM_BUILD saves compiling twice more, so the source distribution is only configured."""
        source = self.repository()
        alone = {"PYTHONPATH": "", "QELIM_LIBRARY": "", "QELIM_BUILD": str(BUILD)}
        run(sys.executable, "-m", "build", "--no-isolation", "--outdir", "dist", source, **alone)
        (wheel,), (tarball,) = Path("dist").glob("qelim-*-py3-none-*.whl"), Path("dist").glob("*.tar.gz")
        run("tar", "-xf", tarball, "-C", "dist")
        run("cmake", "-S", str(tarball).removesuffix(".tar.gz"), "-B", "sdist", "-DQELIM_TESTS=OFF", "-DQELIM_INSTALL=OFF")
        packages = {"from-wheel": str(wheel), "from-git": f"git+{source.as_uri()}"}
        for name, package in packages.items():
            run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", name)
            run(f"{name}/bin/python", "-m", "pip", "install", "--no-index", "--no-build-isolation", package, **alone)
        shutil.rmtree(source)
        for name in packages:
            self.assertTrue(list(Path(name).rglob("qelim/py.typed")))
            script = "import qelim; print(qelim.eliminate('exists x. x^2 = a'), qelim._library.lib._name)"
            self.assertRegex(run(f"{name}/bin/python", "-c", script, **alone), rf"^a >= 0 .*/{name}/.*libqelim.so\n$")
            for program in [f"{name}/bin/qelim"], [f"{name}/bin/python", "-m", "qelim"]:
                self.assertEqual(run(*program, "-e", "exists x. x^2 = a", **alone), "a >= 0\n")

    def test_nothing_needs_proc(self) -> None:
        hidden = ["unshare", "--map-root-user", "--mount", "sh", "-c", 'mount -t tmpfs none /proc && exec "$@"', "sh"]
        if not shutil.which("unshare") or subprocess.run([*hidden, "true"], capture_output=True).returncode:
            self.skipTest("needs a mount namespace")
        done = subprocess.run([*hidden, QELIM, "--memory", "60M", "--timeout", "100", "-e", ENDLESS], capture_output=True)
        self.assertIn(b"memory limit", done.stderr)
        Path("problem.qe").write_text("exists x. x^2 = a")
        run(*hidden, QELIM, "bench", "--only", "auto", "--json", "runs.json", "problem.qe")
        self.assertEqual(json.loads(Path("runs.json").read_text())["runs"][0]["status"], "solved")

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
        """It is optimised by default. To save time it is built otherwise, and with the other toolchain if possible."""
        url = f"-DQELIM_URL={self.repository().as_uri()}"
        run("cmake", "-S", EXAMPLE.parent, "-B", "default", url, "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON", CFLAGS="")
        commands = json.loads(Path("default/compile_commands.json").read_text())
        self.assertEqual({" -O2 " in c["command"] for c in commands if "/qelim-src/src/" in c["file"]}, {True})
        llvm = ["-DCMAKE_C_COMPILER=clang", "-DCMAKE_EXE_LINKER_FLAGS=-fuse-ld=lld", "-DCMAKE_SHARED_LINKER_FLAGS=-fuse-ld=lld"]
        self.build_example(url, "-DCMAKE_C_FLAGS=-O0", *(llvm if shutil.which("clang") and shutil.which("ld.lld") else []))
        archive = next(Path("build").rglob("libqelim.a"))
        self.assertEqual(symbols("-g", "--defined-only", archive), symbols("-g", "--defined-only", BUILD / "libqelim.a"))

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
