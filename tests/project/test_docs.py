"""Runs the ```console examples of README.md and docs/*.md, and compares what they print.

A line that begins with "$ " is a command; it goes on while a quote is open or a line ends in a backslash.
The lines up to the next command are its standard output and error, where "..." stands for any text.
The commands of one page share a folder, and `$ cat FILE` creates a file that does not exist yet.

With --update, the pages are rewritten with the present output wherever it differs.
"""
import os
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from program import PATIENCE, QELIM, SOURCE


def is_complete(command: str) -> bool:
    try:
        shlex.split(command.removesuffix("\n"), comments=True)
    except ValueError:
        return False
    return True


def split_example(example: str) -> tuple[str, str]:
    lines = example.splitlines(keepends=True)
    count = next((n for n in range(1, len(lines)) if is_complete("".join(lines[:n]))), len(lines))
    return "".join(lines[:count]), "".join(lines[count:])


def run(command: str, expected: str, folder: Path) -> str:
    shown = re.fullmatch(r"cat ([\w.-]+)\n", command)
    if shown and not (folder / shown[1]).exists():
        (folder / shown[1]).write_text(expected.rstrip("\n") + "\n")
    path = f"{folder / 'scripts'}:{os.environ['PATH']}"
    return subprocess.run(["bash", "-c", command], cwd=folder, env={**os.environ, "PATH": path}, text=True, input="",
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=PATIENCE).stdout


def matches(expected: str, actual: str) -> bool:
    pattern = ".*".join(map(re.escape, expected.rstrip("\n").split("...")))
    return re.fullmatch(pattern, actual.rstrip("\n"), re.S) is not None


def check_page(page: Path, folder: Path, outcomes: list[bool]) -> str:
    """Returns the page with the present output."""

    def check_example(example: str) -> str:
        command, expected = split_example(example)
        actual = run(command, expected, folder)
        outcomes.append(matches(expected, actual))
        if outcomes[-1]:
            return f"$ {example}"
        print(f"{page.name}: $ {command}--- expected\n{expected}--- got\n{actual}")
        return f"$ {command}{actual}" + "\n" * example.endswith("\n\n")

    def check_block(block: re.Match[str]) -> str:
        before, *examples = re.split(r"(?m)^\$ ", block[1])
        return f"```console\n{before}{''.join(map(check_example, examples))}```"

    return re.sub(r"(?ms)^```console\n(.*?)^```", check_block, page.read_text())


def main() -> int:
    outcomes: list[bool] = []
    for page in *SOURCE.glob("README.md"), *sorted(SOURCE.glob("docs/*.md")):
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "scripts").mkdir()
            (folder / "scripts/qelim").symlink_to(QELIM)
            (folder / "docs").mkdir()
            for shared in "benchmarks", "examples":
                (folder / shared).symlink_to(SOURCE / shared)
            updated = check_page(page, folder, outcomes)
        if "--update" in sys.argv:
            page.write_text(updated)
    print(f"{sum(outcomes)} of {len(outcomes)} examples print what they show")
    return 0 if outcomes and all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())
