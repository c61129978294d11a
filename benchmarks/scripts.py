#!/usr/bin/env python3
"""How the processor time of SMT-LIB scripts grows with their length: benchmarks/scripts.py build/qelim [LENGTH]"""
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable


def constants(count: int) -> str:
    return "".join(f"(declare-const x{i} Real)\n" for i in range(count))


def separate_objectives(n: int) -> str:
    goals = "".join(f"(assert (<= 0 x{i} {i + 1})) (maximize x{i})\n" for i in range(n))
    return constants(n) + goals + "(check-sat) (get-objectives)"


def objectives_in_a_disc(n: int) -> str:
    goals = "".join(f"(maximize (+ x0 (* {i} x1)))\n" for i in range(n))
    return constants(2) + "(assert (<= (+ (* x0 x0) (* x1 x1)) 1))" + goals + "(check-sat) (get-objectives)"


def objectives_in_a_chain(n: int) -> str:
    goals = "".join(f"(assert (<= x{i + 1} (+ x{i} 1))) (maximize x{i})\n" for i in range(n))
    return constants(n + 1) + "(assert (<= x0 1))" + goals + "(check-sat) (get-objectives)"


def core_of_a_cycle(n: int) -> str:
    links = "".join(f"(assert (! (< x{i} x{(i + 1) % n}) :named a{i}))\n" for i in range(n))
    return constants(n) + links + "(check-sat) (get-unsat-core)"


def checks(assertion: Callable[[int], str], variables: Callable[[int], int]) -> Callable[[int], str]:
    return lambda n: constants(variables(n)) + "".join(f"(assert {assertion(i)}) (check-sat)\n" for i in range(n))


SCRIPTS: list[tuple[str, int, Callable[[int], str]]] = [
    ("objectives, each with its own constant", 1, separate_objectives),
    ("objectives over one disc", 1, objectives_in_a_disc),
    ("objectives that a chain ties together", 1, objectives_in_a_chain),
    ("a core that is a cycle", 1, core_of_a_cycle),
    ("checks: rising bounds", 10, checks(lambda i: f"(> x0 {i})", lambda n: 1)),
    ("checks: a new constant each", 10, checks(lambda i: f"(> (* x{i} x{i}) {i})", lambda n: n)),
    ("checks: a chain", 10, checks(lambda i: f"(> x{i + 1} (+ x{i} 1))", lambda n: n + 1)),
    ("checks: excluded values", 10, checks(lambda i: f"(distinct (* x0 x1) {i})", lambda n: 2)),
]


def seconds(program: str, script: str) -> float:
    with tempfile.NamedTemporaryFile("w", suffix=".smt2") as file:
        file.write(script)
        file.flush()
        child = subprocess.Popen([program, "smt", "--timeout", "20", "--memory", "2G", file.name], stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
    return float("inf") if status else float(usage.ru_utime + usage.ru_stime)


def main(program: str, length: str = "30") -> None:
    for name, factor, script in SCRIPTS:
        n = int(length) * factor
        short, long = (seconds(program, script(size)) for size in (n, 10 * n))
        print(f"{name:40} {n:6}: {short:6.3f} s {10 * n:7}: {long:6.3f} s {long / short:6.1f} times", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
