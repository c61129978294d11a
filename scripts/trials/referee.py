"""Runs qelim and Z3, and keeps count of what was confirmed."""

from __future__ import annotations

import subprocess
from collections import Counter
from fractions import Fraction


class Disagreement(Exception):
    """Its text says what differs, and on which input."""


def rational(value: Fraction) -> str:
    text = f"(/ {abs(value.numerator)} {value.denominator})"
    return text if value >= 0 else f"(- {text})"


def at(point: dict[str, Fraction], formula: str) -> str:
    return f"(let ((unused 0){''.join(f'({name} {rational(value)})' for name, value in point.items())}) {formula})"


class Referee:
    def __init__(self, program: str) -> None:
        self.program = program
        self.tally: Counter[str] = Counter()

    def ask(self, arguments: list[str], text: str) -> str | None:
        """qelim's output, or None at a limit or where the forced method declines."""
        command = [self.program, *arguments, "--threads", "1", "--timeout", "1"]
        done = subprocess.run(command, input=text, capture_output=True, text=True, check=False)
        if done.returncode not in (0, 3, 4):
            raise Disagreement(f"exit status {done.returncode} of {arguments}: {done.stderr or done.stdout}\n{text}")
        self.tally["limits reached" if done.returncode else "answers"] += 1
        return None if done.returncode else done.stdout.strip()

    @staticmethod
    def z3(script: str) -> list[str]:
        done = subprocess.run(["z3", "-in", "-T:5"], input=script, capture_output=True, text=True, check=False)
        if "(error" in done.stdout:
            raise Disagreement(f"Z3 refuses: {done.stdout}\n{script}")
        return done.stdout.splitlines()

    def confirm(self, what: str, declarations: str, claims: list[tuple[str, bool]], source: str) -> None:
        """Each claim is a formula, and whether it has a solution."""
        script = declarations
        for formula, _ in claims:
            tactic = "nlqsat" if "(exists" in formula or "(forall" in formula else "qfnra-nlsat"
            script += f"(push)(assert {formula})(check-sat-using (try-for (then simplify {tactic}) 1000))(pop)"
        for (formula, solvable), verdict in zip(claims, self.z3(script) if claims else []):
            self.tally[f"{what} confirmed by Z3"] += verdict == ("sat" if solvable else "unsat")
            if verdict == ("unsat" if solvable else "sat"):
                raise Disagreement(f"{what}: Z3 says {verdict} of {formula[:600]}\n{source}")
