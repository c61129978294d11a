#!/usr/bin/env python3
"""Differential testing: every method against the others and against Z3, on seeded random formulas.

The formulas have alternating quantifiers, shared factors and coefficients that can vanish. Z3 compares
the answers with each other, and one of them with the input at points. Exit status 1: a disagreement.
"""

from __future__ import annotations

import argparse
import random
import subprocess
import sys
import time
from collections import Counter

CONFIGURATIONS = [
    "",
    "--method vs --vs-degree 4 --simplify fast",
    "--method cad --simplify fast",
    "--method count --simplify fast",
    "--method cad --ec full --projection mccallum --simplify fast",
    "--method cad --ec semi --projection lazard --simplify fast",
    "--method cad --ec first --projection hong --simplify fast",
]
RELATIONS = ["=", "=", "distinct", "<", "<=", ">", ">="]


def numeral(value: int) -> str:
    return str(value) if value >= 0 else f"(- {-value})"


class Generator:
    """Writes one random formula in SMT-LIB."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.free = ["a", "b", "c"][: self.random.choice([0, 1, 1, 2, 2, 2, 3])]
        self.unused = ["w", "z", "y", "x"][-self.random.randint(1, 4 - max(len(self.free), 1) + 1) :]
        self.degree = self.random.choice([1, 2, 2, 2, 3, 3, 4])
        self.polynomials: list[tuple[set[str], str]] = []

    def sparse(self, names: list[str], degree: int) -> str:
        terms = []
        for position in range(self.random.randint(1, 4)):
            factors = [self.random.choice(names + names[-1:]) for _ in range(self.random.randint(position == 0, degree))]
            terms.append(f"(* 1 {numeral(self.random.choice([1, 1, 1, -1, -1, -1, 2, -2, 3]))} {' '.join(factors)})")
        return f"(+ 0 {' '.join(terms)})"

    def polynomial(self, names: list[str]) -> str:
        old = [text for scope, text in self.polynomials if scope <= set(names)]
        kind = self.random.randrange(12)
        if old and kind == 0:
            return self.random.choice(old)
        if old and kind == 1:
            return f"(* {self.random.choice(old)} {self.sparse(names, 1)})"
        if old and kind == 2:
            return f"(+ {self.random.choice(old)} {self.sparse(names, 1)})"
        if kind == 3:
            first, second = self.sparse(names, 1), self.sparse(names, 1)
            return f"({self.random.choice('+-')} (* {first} {first}) (* {second} {second} {self.sparse(names, 1)}))"
        if kind == 4:
            return f"(+ (* {names[-1]} {self.sparse(names, 1)}) (* {names[0]} {self.sparse(names, 1)}))"
        text = self.sparse(names, self.degree)
        self.polynomials.append((set(names), text))
        return text

    def formula(self, names: list[str], atoms: int, quantify: bool) -> str:
        if self.unused and (quantify or self.random.random() < 0.5):
            name = self.unused.pop()
            kind = self.random.choice(["exists", "exists", "forall"])
            return f"({kind} (({name} Real)) {self.formula([*names, name], atoms, False)})"
        if atoms == 1:
            return f"({self.random.choice(RELATIONS)} {self.polynomial(names)} 0)"
        left = self.random.randint(1, atoms - 1)
        parts = self.formula(names, left, False), self.formula(names, atoms - left, False)
        return f"({self.random.choice(['and', 'and', 'and', 'or', '=>'])} {parts[0]} {parts[1]})"


def output_of(command: list[str], text: str) -> tuple[int, str]:
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=False)
    return done.returncode, (done.stdout or done.stderr).strip()


def z3_verdicts(declarations: str, claims: list[str], tactic: str) -> list[str]:
    queries = "".join(f"(push)(assert {claim})(check-sat-using (try-for {tactic} 1000))(pop)" for claim in claims)
    return output_of(["z3", "-in", "-T:5"], declarations + queries)[1].splitlines()


def examine(qelim: str, seed: int, tally: Counter[str]) -> str | None:
    """A description of what went wrong, if anything did."""
    generator = Generator(seed)
    formula = generator.formula(generator.free, generator.random.randint(1, 6), True)
    declarations = "".join(f"(declare-const {name} Real)" for name in generator.free)
    problem = f"{declarations}(assert {formula})"
    answers: dict[str, str] = {}
    for flags in CONFIGURATIONS:
        command = [qelim, "--input", "smtlib", "--output", "smtlib", "--threads", "1", "--timeout", "1"]
        status, text = output_of([*command, *flags.split()], problem)
        if status not in (0, 3, 4):
            return f"exit status {status} with '{flags}': {text}\n{problem}"
        tally["answers" if status == 0 else "limits reached"] += 1
        if status == 0:
            answers.setdefault(text, flags)
    if not answers:
        return None
    first, *others = answers
    verdicts = z3_verdicts(declarations, [f"(xor {first} {other})" for other in others], "(then simplify qfnra-nlsat)")
    for other, verdict in zip(others, verdicts):
        tally["pairs proved equivalent"] += verdict == "unsat"
        if verdict == "sat":
            return f"'{answers[first]}' and '{answers[other]}' differ\n{problem}"
    points = [
        "".join(f"({name} {numeral(generator.random.randint(-2, 2))})" for name in generator.free)
        for _ in range(3 if generator.free else 1)
    ]
    claims = [f"(let ((unused 0){point}) (xor {first} {formula}))" for point in points]
    for point, verdict in zip(points, z3_verdicts("", claims, "(then simplify nlqsat)")):
        tally["points confirmed by Z3"] += verdict == "unsat"
        if verdict == "sat":
            return f"Z3 differs at {point}\n{problem}"
    return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("qelim", help="the program to test")
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--seed", type=int, default=0, help="of the first formula; each next one adds 1")
    arguments = parser.parse_args()
    tally: Counter[str] = Counter()
    end = time.monotonic() + arguments.seconds
    while time.monotonic() < end:
        seed = arguments.seed + tally["formulas"]
        fault = examine(arguments.qelim, seed, tally)
        tally["formulas"] += 1
        if fault:
            tally["disagreements"] += 1
            print(f"seed {seed}: {fault}", flush=True)
    print(", ".join(f"{count} {what}" for what, count in tally.items()))
    return int(tally["disagreements"] > 0)


if __name__ == "__main__":
    sys.exit(main())
