#!/usr/bin/env python3
"""Times the reading of 1 MB and 10 MB inputs: benchmarks/reading.py build/qelim

Each formula ends in a false conjunct, so it is read whole and nothing is left to solve.
"""
import os
import random
import subprocess
import sys
import tempfile
from collections.abc import Callable


def number() -> int:
    return random.randint(1, 999)


def name() -> str:
    return f"x{random.randrange(50)}"


def monomial() -> str:
    return f"{number() * number()}*" + "*".join(f"x{i}^{random.randrange(10)}" for i in range(6)) + " + "


def text_clause() -> str:
    atoms = (f"{number()}*{name()}^2 - {number()}*{name()}*{name()} <= {number()}" for _ in range(2))
    return f"({' or '.join(atoms)}) and\n"


def smtlib_clause() -> str:
    atoms = (f"(<= (- (* {number()} {name()} {name()}) (* {number()} {name()})) {number()})" for _ in range(2))
    return f"(assert (or {' '.join(atoms)}))\n"


DECLARATIONS = "".join(f"(declare-const x{i} Real)" for i in range(50))
INPUTS: list[tuple[str, str, Callable[[], str], str]] = [
    ("text: one polynomial in 6 variables", "", monomial, "1 > 0 and false"),
    ("text: clauses of quadratic atoms in 50 variables", "", text_clause, "false"),
    ("SMT-LIB: such clauses", DECLARATIONS, smtlib_clause, "(assert false)"),
]


def measure(program: str, head: str, piece: Callable[[], str], tail: str, size: int) -> str:
    random.seed(1)
    with tempfile.NamedTemporaryFile("w") as file:
        written = file.write(head)
        while written < size:
            written += file.write(piece())
        file.write(tail)
        file.flush()
        process = subprocess.Popen([program, file.name], stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{program} failed")
    return f"{usage.ru_utime + usage.ru_stime:.2f} s, {usage.ru_maxrss // 1024} MB"


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    for title, head, piece, tail in INPUTS:
        print(f"| {title} |", *(f"{measure(sys.argv[1], head, piece, tail, size)} |" for size in (10**6, 10**7)))
